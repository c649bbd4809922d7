package io.headroom.grid.circuit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Fixed currents.
 *
 * @param id its name
 * @param at where they enter the network
 * @param back where they leave it, most often all ground
 * @param amps each conductor's current
 */
public record CurrentSource(String id, Terminal at, Terminal back, List<Complex> amps) {
  /** Copies the list. */
  public CurrentSource {
    amps = List.copyOf(amps);
  }
}
