package io.headroom.grid;

import java.util.List;
import java.util.Optional;

/**
 * One bus in a power flow.
 *
 * @param bus its identifier
 * @param vmPu the voltage magnitude
 * @param vaDegree the voltage angle
 * @param vminPu the bottom of its band; 0 where it has none, as at a source
 * @param vmaxPu the top of its band; infinity where it has none
 * @param upstream the next bus toward the source; empty at a source
 * @param distancePu the impedance magnitudes on the way from the source, added up
 * @param nodes each conductor's voltage; empty in a balanced network. The bus's own magnitude is
 *     then the mean of its phases', and its angle the first phase's
 */
public record BusFlow(
    String bus,
    double vmPu,
    double vaDegree,
    double vminPu,
    double vmaxPu,
    Optional<String> upstream,
    double distancePu,
    List<Node> nodes) {

  /**
   * One conductor at a bus, with its voltage to ground.
   *
   * @param node its number: 1 to 3 for the phases a to c
   */
  public record Node(int node, double vmPu, double vaDegree) {}

  /** A bus of a balanced network. */
  public BusFlow(
      String bus,
      double vmPu,
      double vaDegree,
      double vminPu,
      double vmaxPu,
      Optional<String> upstream,
      double distancePu) {
    this(bus, vmPu, vaDegree, vminPu, vmaxPu, upstream, distancePu, List.of());
  }
}
