package io.headroom.grid.circuit.control;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.model.OperatingPoint;
import org.apache.commons.math3.complex.Complex;

/** What a control can measure in a solved circuit. */
public interface Meter extends OperatingPoint {
  /** A voltage. */
  Complex volts(Across at);

  /** The current into one phase of a block's terminal; 0 where the block is open. */
  Complex amps(int block, int terminal, int phase);

  /** The watts and vars into a block's terminal; 0 where the block is open. */
  Complex power(int block, int terminal);
}
