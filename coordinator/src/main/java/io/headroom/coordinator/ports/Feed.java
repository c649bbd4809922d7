package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.grid.circuit.flow.Ports;

/**
 * A site, or the reactive power of a generator that holds a voltage. Its ports share it equally.
 *
 * @param index its position among the feeds
 * @param site its position among the study's sites, or −1
 * @param holder its position among the circuit's voltage holders, or −1
 * @param plus each port's first unknown
 * @param minus each port's second unknown; −1 is ground
 * @param firstPort the position of its first port among those of all feeds
 * @param range what a site may feed in; of a generator only the typical size counts
 */
record Feed(
    int index, int site, int holder, int[] plus, int[] minus, int firstPort, SiteRange range) {
  /** Keeps a site with no capacity from dividing by zero. */
  private static final double LEAST_SIZE_MW = 1e-6;

  int ports() {
    return plus.length;
  }

  /** Each port's share of the power. */
  double share() {
    return 1.0 / plus.length;
  }

  double size() {
    return Math.max(LEAST_SIZE_MW, range.typicalMw());
  }

  /** An unknown at its bus. */
  int unknown() {
    return Math.max(plus[0], minus[0]);
  }

  /** The real part, for 0, or the imaginary part, for 1, of a port's U. */
  double voltage(int port, double[] x, int part) {
    return Ports.across(x, plus[port], minus[port], part);
  }
}
