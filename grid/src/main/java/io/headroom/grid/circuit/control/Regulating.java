package io.headroom.grid.circuit.control;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Controller;
import io.headroom.grid.circuit.TapRegulator;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Runs a {@link TapRegulator} by the rules of OpenDSS's static control mode. */
final class Regulating extends Mover {
  /** The share of the steps that seem to be needed which one move makes. */
  private static final double CAUTION = 0.7;

  private static final double MOST_HASTE = 10;

  /** Taps are rounded to this many parts of 1, so that a tap that returns is the same number. */
  private static final double TAP_PARTS = 1e12;

  private final TapRegulator regulator;
  private final TapRegulator.Sensor sensor;
  private final int reversedSlot;

  Regulating(TapRegulator regulator, int slot, int reversedSlot) {
    super(regulator.id(), slot);
    this.regulator = regulator;
    this.reversedSlot = reversedSlot;
    sensor = regulator.sensor();
  }

  @Override
  Optional<Move> move(Meter meter, double tap) {
    TapRegulator.Reversal reversal =
        regulator
            .reversal()
            .filter(r -> meter.model().operation().positions()[reversedSlot] != 0)
            .orElse(null);
    if (reversal != null && reversal.toNeutral()) {
      return toward(tap, 1 - tap, reversal.tapDelaySeconds());
    }
    boolean backward = reversal != null && !reversal.cogeneration();
    TapRegulator.Target target = reversal == null ? regulator.forward() : reversal.target();
    double volts = sensed(meter, target) / (backward ? tap : 1);
    double error = target.volts() - volts;
    double local = localVolts(meter);
    if (regulator.limitVolts() > 0 && local > regulator.limitVolts()) {
      error = regulator.limitVolts() - local;
    } else if (Math.abs(error) <= target.bandVolts() / 2) {
      return Optional.empty();
    }
    double boostPu = error * sensor.ptRatio() / sensor.windingVolts();
    boolean opposed = backward || regulator.setting() != sensor.terminal();
    return toward(tap, opposed ? -boostPu : boostPu, delaySeconds(volts));
  }

  private Optional<Move> toward(double tap, double changePu, double delaySeconds) {
    TapRegulator.Taps taps = regulator.taps();
    double needed = Math.rint(changePu / taps.stepPu());
    boolean can = needed > 0 ? tap < taps.highestPu() : needed < 0 && tap > taps.lowestPu();
    if (!can || taps.mostSteps() == 0) {
      return Optional.empty();
    }
    // In this order the product rounds as OpenDSS's does, which decides a move of ten steps.
    double cautious = Math.floor(CAUTION * Math.abs(needed * taps.stepPu()) / taps.stepPu());
    double steps = Math.copySign(Math.min(taps.mostSteps(), Math.max(1, cautious)), needed);
    double next = Math.rint((tap + steps * taps.stepPu()) * TAP_PARTS) / TAP_PARTS;
    return Optional.of(
        new Move(Math.max(taps.lowestPu(), Math.min(taps.highestPu(), next)), delaySeconds));
  }

  /** The voltage behind the PT, less the compensator's drop. */
  private double sensed(Meter meter, TapRegulator.Target target) {
    if (!sensor.remote().isEmpty()) {
      return meter.volts(sensor.remote().get(phase(meter, sensor.remote()))).abs()
          / sensor.remotePtRatio();
    }
    int phase = phase(meter, sensor.winding());
    Complex volts = meter.volts(sensor.winding().get(phase)).divide(sensor.ptRatio());
    Complex inward =
        meter.amps(regulator.block(), sensor.terminal(), phase).divide(sensor.ctAmps());
    TapRegulator.Target forward = regulator.forward();
    // The forward settings decide whether there is a compensator, and of which kind.
    if (forward.dropZ() != 0) {
      return Math.abs(volts.abs() - inward.abs() * target.dropZ());
    }
    return forward.dropR() == 0 && forward.dropX() == 0
        ? volts.abs()
        : volts.add(inward.multiply(new Complex(target.dropR(), target.dropX()))).abs();
  }

  private double localVolts(Meter meter) {
    int phase = sensor.remote().isEmpty() ? phase(meter, sensor.winding()) : 0;
    return meter.volts(sensor.winding().get(phase)).abs() / sensor.ptRatio();
  }

  private int phase(Meter meter, List<Across> phases) {
    if (sensor.phase() >= 0) {
      return sensor.phase();
    }
    int sign = sensor.phase() == Controller.HIGHEST ? 1 : -1;
    return IntStream.range(0, phases.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> sign * meter.volts(phases.get(i)).abs()))
        .orElseThrow();
  }

  private double delaySeconds(double volts) {
    TapRegulator.Target forward = regulator.forward();
    double haste =
        Math.min(MOST_HASTE, 2 * Math.abs(forward.volts() - volts) / forward.bandVolts());
    return regulator.delaySeconds() / (regulator.inverseTime() ? haste : 1);
  }
}
