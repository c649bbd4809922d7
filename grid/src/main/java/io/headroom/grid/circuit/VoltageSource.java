package io.headroom.grid.circuit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * An upstream grid: V_at − V_back = volts − Z·I, with I the currents that it supplies.
 *
 * @param id its name
 * @param at where it supplies the network
 * @param back its other end, most often all ground
 * @param volts each conductor's voltage at no load
 * @param ohms Z, which may be zero
 */
public record VoltageSource(
    String id, Terminal at, Terminal back, List<Complex> volts, ComplexMatrix ohms) {
  /** Copies the list. */
  public VoltageSource {
    volts = List.copyOf(volts);
  }
}
