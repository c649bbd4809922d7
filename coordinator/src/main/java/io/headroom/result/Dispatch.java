package io.headroom.result;

import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import java.util.List;

/**
 * What the sites' set points really do. Every figure comes from an exact power flow.
 *
 * @param objectiveMw PV less the weighted losses
 * @param pvMw all sites' active power
 * @param flow the power flow, with the losses and any limits that are broken
 * @param binding the limits that are reached and kept, those worth most first
 */
public record Dispatch(double objectiveMw, double pvMw, FlowResult flow, List<Limit> binding) {}
