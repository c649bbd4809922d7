package io.headroom.grid.read.opendss.device;

import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Catalog;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.DataFile;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Factors, powers or temperatures over time. Its files are read only once a device needs them, as
 * scripts often define far more shapes than they use.
 */
public final class LoadShape extends Definition {
  public static final Kind KIND =
      new Kind(
          "LoadShape",
          """
          npts interval mult hour (mean) (stddev) csvfile sngfile dblfile action qmult useactual
          (pmax) qmax sinterval minterval pbase qbase pmult pqcsvfile (memorymapping)
          (interpolation) like""",
          LoadShape::new);
  public static final Kind TEMPERATURES =
      new Kind(
          "TShape",
          """
          npts interval temp hour (mean) (stddev) csvfile sngfile dblfile sinterval minterval
          (action) like""",
          LoadShape::new);

  /** The factors of the shape named {@code default}, which OpenDSS always has. */
  private static final double[] TYPICAL_DAY = {
    .677, .6256, .6087, .5833, .58028, .6025, .657, .7477, .832, .88, .94, .989, .985, .98, .9898,
    .999, 1, .958, .936, .913, .876, .876, .828, .756
  };

  private int points = Budget.NUMBERS;
  private double stepSeconds = 3600;
  private ShapeColumn active = ShapeColumn.NONE;
  private ShapeColumn reactive = ShapeColumn.NONE;
  private ShapeColumn hours = ShapeColumn.NONE;
  private boolean actual;
  private double activeBase;
  private double reactiveBase;
  private double peakKvar = Double.NaN;
  private @Nullable Series series;

  /** Values at even steps, the first at the end of the first step; reactive ones may be absent. */
  @SuppressWarnings(
      "ArrayRecordComponent") // A year of boxed values would take five times the room.
  record Series(Duration step, double[] active, double[] reactive) {
    /** The active value that is nearest in time. The series repeats. */
    double at(Duration time) {
      long steps = Math.round((double) time.toMillis() / step.toMillis());
      return active[Math.floorMod(steps - 1, active.length)];
    }
  }

  private LoadShape(Origin origin) {
    super(origin);
    if (name().equals("default")) {
      active = new ShapeColumn(TYPICAL_DAY::clone);
    }
  }

  /** Offers the script's other shapes of factors, for sites to name, as far as they can be read. */
  public static void addUnused(Catalog catalog, Assembly assembly) {
    Budget budget = catalog.script().budget();
    for (Definition each : catalog.all(KIND)) {
      LoadShape shape = (LoadShape) each;
      if (!shape.actual && !shape.name().equals("default")) {
        assembly.addProfile(
            shape.name(), () -> DeviceProfile.of(shape, 1, 1, true).readableColumns(budget));
      }
    }
  }

  /** The shape that a device's property names, if it names one. */
  static @Nullable LoadShape named(Catalog catalog, Kind kind, Value name) {
    return name.key().equals("none") ? null : catalog.require(kind, name, LoadShape.class);
  }

  @Override
  protected void set(String property, Value value) {
    series = null;
    switch (property) {
      case "npts" -> points = value.integer(0, Budget.NUMBERS);
      case "interval" -> stepSeconds = 3600 * value.number();
      case "minterval" -> stepSeconds = 60 * value.number();
      case "sinterval" -> stepSeconds = value.number();
      case "mult", "pmult", "temp" -> active = listed(value);
      case "qmult" -> reactive = listed(value);
      case "hour" -> hours = listed(value);
      case "useactual" -> actual = value.yes();
      case "pbase" -> activeBase = value.number();
      case "qbase" -> reactiveBase = value.number();
      case "qmax" -> peakKvar = value.number();
      case "action" -> {
        // The other actions only save the shape.
        if (value.choice("normalize", "dblsave", "sngsave").equals("normalize")) {
          active = active.normalised(activeBase);
          reactive = reactive.normalised(reactiveBase);
          actual = false;
        }
      }
      default -> readTable(property, value);
    }
  }

  /** A list that is shorter than {@code npts} ends in zeros; a file that is, ends the shape. */
  private ShapeColumn listed(Value value) {
    int count = points;
    Supplier<double[]> numbers = value.laterNumbers(count);
    if (count == Budget.NUMBERS || value.dataFile().isPresent()) {
      return new ShapeColumn(numbers);
    }
    return new ShapeColumn(
        () -> {
          catalog().script().budget().numbers(count);
          return Arrays.copyOf(numbers.get(), count);
        });
  }

  /** A file's rows hold the hour, where there is no interval, and then the values. */
  private void readTable(String property, Value name) {
    int first = stepSeconds == 0 ? 1 : 0;
    int count = points;
    Function<Integer, ShapeColumn> column =
        position -> {
          DataFile file = name.file(DataFile.Layout.of(property, position, first + 1));
          return new ShapeColumn(() -> file.numbers(count));
        };
    hours = first == 1 ? column.apply(0) : hours;
    active = column.apply(first);
    reactive = property.equals("pqcsvfile") ? column.apply(first + 1) : reactive;
  }

  @Override
  protected void copy(Definition model) {
    LoadShape other = (LoadShape) model;
    points = other.points;
    stepSeconds = other.stepSeconds;
    active = other.active;
    reactive = other.reactive;
    hours = other.hours;
    actual = other.actual;
    activeBase = other.activeBase;
    reactiveBase = other.reactiveBase;
    series = null;
  }

  /** Whether its values are kW and kvar, not factors. */
  boolean isActual() {
    return actual;
  }

  /** The kW and kvar where the active power is farthest from 0. */
  Complex peak() {
    try {
      double[] kw = active.values();
      double[] kvar = reactive.values();
      int at = active.peak();
      double then = at < kvar.length ? kvar[at] : 0;
      return new Complex(at < kw.length ? kw[at] : 0, Double.isNaN(peakKvar) ? then : peakKvar);
    } catch (ScriptFault fault) {
      throw fault.in(label());
    }
  }

  Series series() {
    if (series == null) {
      series = stepSeconds == 0 ? resampled() : even();
    }
    return series;
  }

  private Series even() {
    double[] p = active.values();
    double[] q = reactive.values();
    int count = q.length == 0 ? p.length : Math.min(p.length, q.length);
    if (count == 0) {
      throw new ScriptFault("it has no values");
    }
    return new Series(
        duration(stepSeconds),
        p.length == count ? p : Arrays.copyOf(p, count),
        q.length <= count ? q : Arrays.copyOf(q, count));
  }

  /** Values at given hours become values at the shortest of their gaps, joined by lines. */
  private Series resampled() {
    double[] at = hours.values();
    double[] p = active.values();
    double[] q = reactive.values();
    if (at.length == 0 || p.length < at.length || (q.length > 0 && q.length < at.length)) {
      throw new ScriptFault("with no interval, it needs an hour for each value");
    }
    double last = at[at.length - 1];
    double gap = at[0] > 0 ? at[0] : last;
    for (int i = 1; i < at.length; i++) {
      gap = at[i] == at[i - 1] ? gap : Math.min(gap, at[i] - at[i - 1]);
    }
    duration(3600 * gap);
    int count = (int) Math.min(Budget.NUMBERS + 1, Math.ceil(last / gap - 1e-6));
    catalog().script().budget().numbers(2L * count);
    UnaryOperator<double[]> evenly =
        values ->
            IntStream.rangeClosed(1, values.length == 0 ? 0 : count)
                .mapToDouble(
                    i -> XyCurve.interpolate(at, values, Math.max(at[0], i * last / count)))
                .toArray();
    return new Series(duration(3600 * last / count), evenly.apply(p), evenly.apply(q));
  }

  private static Duration duration(double seconds) {
    if (!(seconds >= 1e-3 && seconds < 1e9)) {
      throw new ScriptFault("its times must rise, by a millisecond or more");
    }
    // Scripts give a minute as 0.0166667 hours.
    double whole = Math.rint(seconds);
    return Duration.ofMillis(
        Math.round(1000 * (Math.abs(seconds - whole) < 1e-3 * whole ? whole : seconds)));
  }
}
