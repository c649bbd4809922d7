package io.headroom.grid;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An exact AC power flow.
 *
 * @param lossMw the losses of all branches
 * @param importMw what the sources supply together; negative where the feeder exports
 * @param buses every bus with supply, in the input's order
 * @param branches every branch with supply, in the input's order
 * @param violations the limits broken, the worst first
 * @param warnings what is doubtful about the input or the result
 * @param controls where each regulator, tap changer and switched capacitor stands
 * @param held the limits that are broken with no new power and were moved beyond that, as they were
 */
public record FlowResult(
    double lossMw,
    double importMw,
    List<BusFlow> buses,
    List<BranchFlow> branches,
    List<Limit> violations,
    List<String> warnings,
    List<ControlState> controls,
    List<Limit> held) {

  /**
   * Where one control stands.
   *
   * @param control its identifier
   * @param element the transformer or capacitor that it works
   * @param tap a regulator's tap, in steps from neutral; empty for a capacitor
   * @param closed whether a capacitor is switched in; empty for a regulator
   */
  public record ControlState(
      String control, String element, OptionalDouble tap, Optional<Boolean> closed) {}

  /** A power flow with no controls and no held limits. */
  public FlowResult(
      double lossMw,
      double importMw,
      List<BusFlow> buses,
      List<BranchFlow> branches,
      List<Limit> violations,
      List<String> warnings) {
    this(lossMw, importMw, buses, branches, violations, warnings, List.of(), List.of());
  }
}
