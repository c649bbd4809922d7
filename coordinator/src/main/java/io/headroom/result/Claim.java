package io.headroom.result;

import java.util.List;

/**
 * What the method's own variables say, before any power flow. For a relaxation that is not tight,
 * this differs from what the dispatch really does.
 *
 * @param absoluteErrorPu Σ |v·l − P² − Q²| over the branches, per-unit on the feeder's base
 * @param relativeErrorPercent that sum over Σ (P² + Q²)
 * @param vmPu the voltage of each bus with supply, in the input's order
 * @param errorPu the error of each bus's own branch, in the same order; 0 at a source
 */
public record Claim(
    double objectiveMw,
    double pvMw,
    double lossMw,
    double absoluteErrorPu,
    double relativeErrorPercent,
    List<Double> vmPu,
    List<Double> errorPu) {}
