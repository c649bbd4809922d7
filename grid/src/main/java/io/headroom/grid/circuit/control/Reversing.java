package io.headroom.grid.circuit.control;

import io.headroom.grid.circuit.TapRegulator;
import java.util.Optional;

/** Changes a regulator over where power turns round. Its position is 1 once it has, and else 0. */
final class Reversing extends Mover {
  private final TapRegulator regulator;
  private final TapRegulator.Reversal reversal;

  Reversing(TapRegulator regulator, TapRegulator.Reversal reversal, int slot) {
    super(regulator.id(), slot);
    this.regulator = regulator;
    this.reversal = reversal;
  }

  @Override
  Optional<Move> move(Meter meter, double reversed) {
    double forwardWatts = -meter.power(regulator.block(), regulator.sensor().terminal()).getReal();
    boolean turned = (reversed == 0 ? -forwardWatts : forwardWatts) > reversal.thresholdWatts();
    return turned && regulator.sensor().remote().isEmpty() && regulator.taps().mostSteps() > 0
        ? Optional.of(new Move(1 - reversed, reversal.delaySeconds()))
        : Optional.empty();
  }
}
