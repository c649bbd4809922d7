package io.headroom.grid.circuit.control;

import io.headroom.grid.circuit.BandTap;
import java.util.Optional;

/** Runs a {@link BandTap}. */
final class BandTapping extends Mover {
  private final BandTap changer;

  BandTapping(BandTap changer, int slot) {
    super(changer.id(), slot);
    this.changer = changer;
  }

  @Override
  Optional<Move> move(Meter meter, double tap) {
    double volts = meter.volts(changer.at()).abs();
    int wanted = volts < changer.lowestVolts() ? 1 : volts > changer.highestVolts() ? -1 : 0;
    int step = changer.raisesVoltage() ? wanted : -wanted;
    boolean can = step > 0 ? tap < changer.highestTap() : step < 0 && tap > changer.lowestTap();
    return can && volts > 0 ? Optional.of(new Move(tap + step, 0)) : Optional.empty();
  }
}
