package io.headroom.grid.circuit.control;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.CapacitorSwitch;
import io.headroom.grid.circuit.Controller;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Runs a {@link CapacitorSwitch} by the rules of OpenDSS's static control mode. */
final class Switching extends Mover {
  private final CapacitorSwitch control;
  private final CapacitorSwitch.Sensor sensor;
  private final int phases;

  /** The phases are those of the block that is watched. */
  Switching(CapacitorSwitch control, int phases, int slot) {
    super(control.id(), slot);
    this.control = control;
    this.phases = phases;
    sensor = control.sensor();
  }

  @Override
  Optional<Move> move(Meter meter, double steps) {
    boolean open = steps == 0;
    int change = byGuard(meter, open);
    if (change == 0) {
      change = byReading(meter, open);
    }
    CapacitorSwitch.Delays delays = control.delays();
    if (change < 0) {
      return Optional.of(new Move(steps - 1, delays.offSeconds()));
    }
    // No time passes in a snapshot, so an open bank is within its dead time, if it has one step.
    double delay = delays.onSeconds() + (open && control.steps() == 1 ? delays.deadSeconds() : 0);
    return change > 0 && steps < control.steps()
        ? Optional.of(new Move(steps + 1, delay))
        : Optional.empty();
  }

  private int byGuard(Meter meter, boolean open) {
    CapacitorSwitch.Guard guard = control.guard().orElse(null);
    if (guard == null || sensor.quantity() == CapacitorSwitch.Quantity.VOLTAGE) {
      return 0;
    }
    double volts = volts(meter, guard.voltages(), guard.phase()) / guard.ptRatio();
    return change(open, open && volts < guard.lowestVolts(), volts > guard.highestVolts());
  }

  private int byReading(Meter meter, boolean open) {
    double on = control.on();
    double off = control.off();
    Complex power = meter.power(sensor.block(), sensor.terminal());
    return switch (sensor.quantity()) {
      case VOLTAGE -> {
        double volts = volts(meter, sensor.voltages(), sensor.phase()) / sensor.ratio();
        yield change(open, volts < on, volts > off);
      }
      case CURRENT -> {
        IntToDoubleFunction each = i -> meter.amps(sensor.block(), sensor.terminal(), i).abs();
        double amps = pick(phases, sensor.phase(), each) / sensor.ratio();
        yield change(open, amps > on, amps < off);
      }
      case KVAR -> change(open, power.getImaginary() > 1e3 * on, power.getImaginary() < 1e3 * off);
      case POWER_FACTOR -> {
        double cosine = power.abs() == 0 ? 1 : Math.abs(power.getReal()) / power.abs();
        double factor = power.getImaginary() < 0 ? 2 - cosine : cosine;
        double needed = open ? control.leastVars() : control.stepVars() / 2;
        yield change(open, factor < on && power.getImaginary() > needed, factor > off);
      }
      case TIME -> {
        double hour = meter.model().operation().hour();
        yield off > on
            ? change(open, hour >= on && hour < off, hour >= off || hour < on)
            : change(open, hour >= on && off != 0, hour >= off && hour < on);
      }
    };
  }

  private static int change(boolean open, boolean more, boolean less) {
    return less && !open ? -1 : more ? 1 : 0;
  }

  private static double volts(Meter meter, List<Across> each, int phase) {
    return pick(each.size(), phase, i -> meter.volts(each.get(i)).abs());
  }

  private static double pick(int count, int phase, IntToDoubleFunction magnitude) {
    DoubleStream all = IntStream.range(0, count).mapToDouble(magnitude);
    return switch (phase) {
      case Controller.HIGHEST -> all.max().orElse(0);
      case Controller.LOWEST -> all.min().orElse(0);
      case Controller.MEAN -> all.average().orElse(0);
      default -> magnitude.applyAsDouble(phase);
    };
  }
}
