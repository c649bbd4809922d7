package io.headroom.grid;

import java.util.List;

/**
 * An exact AC power flow.
 *
 * @param lossMw the losses of all branches
 * @param importMw what the sources supply together; negative where the feeder exports
 * @param buses every bus with supply, in the input's order
 * @param branches every branch with supply, in the input's order
 * @param violations the limits broken, the worst first
 * @param warnings what is doubtful about the input or the result
 */
public record FlowResult(
    double lossMw,
    double importMw,
    List<BusFlow> buses,
    List<BranchFlow> branches,
    List<Limit> violations,
    List<String> warnings) {}
