package io.headroom.grid.read.opendss.device;

import io.headroom.grid.InputException;
import io.headroom.grid.Shape;
import io.headroom.grid.file.Faults;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The factors that one device follows in a schedule.
 *
 * @param name the shape's name, with what makes these factors the device's own
 * @param factors computed only once for each name
 */
record DeviceProfile(LoadShape shape, String name, Supplier<LoadShape.Series> factors) {
  /** A shape of factors as it is, or one of powers over the device's own. */
  static DeviceProfile of(LoadShape shape, double kw, double kvar, boolean keepsPowerFactor) {
    if (!shape.isActual()) {
      return new DeviceProfile(shape, shape.name(), shape::series);
    }
    String name =
        shape.name() + " at " + Faults.show(kw) + " kW and " + Faults.show(kvar) + " kvar";
    return new DeviceProfile(
        shape,
        keepsPowerFactor ? name + " by power factor" : name,
        () -> {
          LoadShape.Series powers = shape.series();
          if (kw == 0 && shape.peak().getReal() != 0) {
            throw new ScriptFault("a device of 0 kW cannot follow its actual powers");
          }
          double[] p =
              Arrays.stream(powers.active()).map(each -> kw == 0 ? 0 : each / kw).toArray();
          if (powers.reactive().length == 0 && (keepsPowerFactor || kvar == 0)) {
            return new LoadShape.Series(powers.step(), p, powers.reactive());
          }
          double[] q = Arrays.copyOf(powers.reactive(), p.length);
          for (int i = 0; i < q.length; i++) {
            q[i] = q[i] == 0 && keepsPowerFactor ? p[i] : kvar == 0 ? 0 : q[i] / kvar;
          }
          return new LoadShape.Series(powers.step(), p, q);
        });
  }

  /** One column, or one each for active and reactive power. */
  List<Shape> columns(Budget budget) {
    try {
      LoadShape.Series series = factors.get();
      if (!name.equals(shape.name())) {
        budget.numbers(series.active().length + series.reactive().length);
      }
      return series.reactive().length == 0
          ? List.of(named(name, series.step(), series.active()))
          : List.of(
              named(name + "_pload", series.step(), series.active()),
              named(name + "_qload", series.step(), series.reactive()));
    } catch (ScriptFault fault) {
      throw shape.refusal(fault);
    }
  }

  /** The same, or none where they cannot be read. */
  List<Shape> readableColumns(Budget budget) {
    try {
      return columns(budget);
    } catch (InputException e) {
      return List.of();
    }
  }

  private static Shape named(String name, Duration step, double[] factors) {
    return new Shape(name, List.of(), Optional.of(step), factors);
  }
}
