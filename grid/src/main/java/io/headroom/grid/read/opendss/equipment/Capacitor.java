package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A capacitor bank of equal steps, each with a reactor in series if it is a filter. */
public final class Capacitor extends Grounded {
  public static final Kind KIND =
      new Kind(
          "Capacitor",
          """
          bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states (normamps) (emergamps)
          (faultrate) (pctperm) (repair) basefreq enabled like""",
          Capacitor::new);

  private static final int MOST_STEPS = 100;
  private static final double MICRO = 1e-6;

  /** A filter's reactance over its resistance, unless that is given. */
  private static final double FILTER_QUALITY = 1000;

  private double kv = 12.47;
  private String ratedBy = "kvar";
  private double[][] matrixMicrofarads = {};

  /** By step. OpenDSS gives every step the first one's kvar. */
  private final Map<String, double[]> steps =
      new HashMap<>(
          Map.of(
              "kvar", new double[] {1200},
              "cuf", new double[1],
              "r", new double[1],
              "xl", new double[1],
              "harm", new double[1],
              "states", new double[] {1}));

  private Capacitor(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "kv" -> kv = value.positive();
      case "numsteps" -> split(value.integer(1, MOST_STEPS));
      case "cmatrix" -> matrixMicrofarads = value.symmetric(phases);
      case "kvar", "cuf", "r", "xl", "harm", "states" ->
          steps.put(property, value.numbers(steps()));
      default -> super.set(property, value);
    }
    switch (property) {
      case "kvar", "cuf", "cmatrix" -> ratedBy = property;
      case "xl" -> steps.put("harm", new double[steps()]);
      default -> {}
    }
  }

  /** A single step of so many kvar is shared out; one given by its capacitance is repeated. */
  private void split(int count) {
    int before = steps();
    for (Map.Entry<String, double[]> each : steps.entrySet()) {
      double[] values = Arrays.copyOf(each.getValue(), count);
      if (before == 1) {
        double factor =
            switch (ratedBy.equals("kvar") ? each.getKey() : "") {
              case "kvar" -> 1.0 / count;
              case "r", "xl" -> count;
              default -> 1;
            };
        Arrays.fill(values, each.getKey().equals("states") ? 1 : values[0] * factor);
      }
      each.setValue(values);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Capacitor other = (Capacitor) model;
    steps.putAll(other.steps);
    kv = other.kv;
    delta = other.delta;
    ratedBy = other.ratedBy;
    matrixMicrofarads = other.matrixMicrofarads;
  }

  int steps() {
    return byStep("states").length;
  }

  double ratedVars() {
    double volts = phaseVolts(kv, phases, delta);
    return ratedBy.equals("kvar")
        ? 1000 * Arrays.stream(byStep("kvar")).sum()
        : IntStream.range(0, steps()).mapToDouble(this::siemens).sum() * volts * volts;
  }

  private double[] byStep(String property) {
    return steps.getOrDefault(property, new double[0]);
  }

  @Override
  public void settle(List<Double> settings) {
    double[] states = new double[steps()];
    Arrays.fill(states, 0, settings.get(0).intValue(), 1);
    steps.put("states", states);
    setClosed(0, true);
  }

  @Override
  protected void assemble(Assembly assembly) {
    double[] states = byStep("states");
    boolean controlled = assembly.isControlled(this);
    if (controlled && IntStream.range(0, phases).allMatch(phase -> isOpen(0, phase))) {
      settle(List.of(0.0));
      states = byStep("states");
    }
    // The sums of the first steps, with those in service first.
    List<ComplexMatrix> sums = new ArrayList<>();
    sums.add(ComplexMatrix.zero(delta ? deltaConductors() : 2 * phases));
    int inService = (int) Arrays.stream(states).filter(state -> state == 1).count();
    for (boolean on : new boolean[] {true, false}) {
      for (int step = 0; step < states.length; step++) {
        if ((states[step] == 1) == on) {
          sums.add(Matrices.sum(sums.get(sums.size() - 1), admittance(step)));
        }
      }
    }
    Block.Adjustment adjustment =
        new Block.Adjustment(
            List.of((double) inService), settings -> sums.get(settings.get(0).intValue()));
    add(
        assembly,
        sums.get(inService),
        Optional.empty(),
        Optional.of(adjustment).filter(any -> controlled));
  }

  /** One phase of a step, at the base frequency. */
  private double siemens(int step) {
    double volts = phaseVolts(kv, phases, delta);
    return ratedBy.equals("kvar")
        ? 1000 * byStep("kvar")[0] / phases / (volts * volts)
        : 2 * Math.PI * baseHertz * MICRO * byStep("cuf")[step];
  }

  private ComplexMatrix admittance(int step) {
    double harmonic = byStep("harm")[step];
    double x = harmonic == 0 ? byStep("xl")[step] : 1 / (siemens(step) * harmonic * harmonic);
    double r = byStep("r")[step] == 0 ? Math.abs(x) / FILTER_QUALITY : byStep("r")[step];
    Complex filter = new Complex(r, x * frequencyRatio());
    if (ratedBy.equals("cmatrix")) {
      if (delta || filter.abs() > 0 || matrixMicrofarads.length != phases) {
        throw new ScriptFault("cmatrix is read only for a wye with no R or XL, after its phases");
      }
      double omega = 2 * Math.PI * catalog().conditions().hertz;
      return Matrices.between(Matrices.of(matrixMicrofarads, new Complex(0, omega * MICRO)));
    }
    Complex bare = new Complex(0, siemens(step) * frequencyRatio());
    if (!delta) {
      return Matrices.between(Matrices.diagonal(phases, behind(filter, bare)));
    } else if (filter.abs() > 0 && phases != 3) {
      throw new ScriptFault("a delta with R or XL is read only with three phases");
    }
    // The reactors are in the lines, where a delta acts as a wye of three times its admittance.
    return Matrices.delta(deltaConductors(), phases, behind(filter.multiply(3), bare));
  }

  private static Complex behind(Complex ohms, Complex siemens) {
    return siemens.divide(siemens.multiply(ohms).add(1));
  }
}
