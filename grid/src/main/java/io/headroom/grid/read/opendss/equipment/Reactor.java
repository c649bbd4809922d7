package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.device.XyCurve;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A shunt or series impedance, given by its rating, its ohms, its matrices or its sequences. */
public final class Reactor extends Grounded {
  public static final Kind KIND =
      new Kind(
          "Reactor",
          """
          bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh
          (normamps) (emergamps) (faultrate) (pctperm) (repair) basefreq enabled like""",
          Reactor::new);

  private enum Form {
    RATING,
    OHMS,
    MATRICES,
    SEQUENCES
  }

  private Form form = Form.RATING;
  private double kvar = 100;
  private double kv = 12.47;
  private double r;
  private double x;
  private double parallelOhms;
  private boolean parallel;
  private final Map<String, double[][]> matrices = new HashMap<>();
  private final Map<String, Complex> sequences = new HashMap<>();
  private final Map<String, XyCurve> curves = new HashMap<>();

  private Reactor(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "kvar" -> kvar = value.number();
      case "kv" -> kv = value.positive();
      case "r" -> r = value.number();
      case "x" -> x = value.number();
      case "lmh" -> x = value.number() / 1000 * 2 * Math.PI * baseHertz;
      case "z" -> {
        r = value.complex().getReal();
        x = value.complex().getImaginary();
      }
      case "rp" -> parallelOhms = value.number();
      case "parallel" -> parallel = value.yes();
      case "rmatrix", "xmatrix" -> matrices.put(property, value.symmetric(phases));
      case "z1", "z2", "z0" -> sequences.put(property, value.complex());
      case "rcurve", "lcurve" ->
          curves.put(property, catalog().require(XyCurve.KIND, value, XyCurve.class));
      default -> super.set(property, value);
    }
    form =
        switch (property) {
          case "kvar" -> Form.RATING;
          case "x", "z", "lmh" -> Form.OHMS;
          case "rmatrix", "xmatrix" -> Form.MATRICES;
          case "z1" -> Form.SEQUENCES;
          default -> form;
        };
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Reactor other = (Reactor) model;
    form = other.form;
    delta = other.delta;
    kvar = other.kvar;
    kv = other.kv;
    r = other.r;
    x = other.x;
    parallelOhms = other.parallelOhms;
    parallel = other.parallel;
    matrices.putAll(other.matrices);
    sequences.putAll(other.sequences);
    curves.putAll(other.curves);
  }

  /** One phase alone is most often a neutral's path to ground. */
  @Override
  boolean groundsAtNoLoad(Assembly assembly) {
    return phases == 1 && assembly.purpose() == Assembly.Purpose.NO_LOAD;
  }

  @Override
  protected void assemble(Assembly assembly) {
    if (delta && form != Form.RATING && form != Form.OHMS) {
      throw new ScriptFault("a delta is read only by kvar or by R and X");
    } else if (delta) {
      ComplexMatrix legs = Matrices.delta(deltaConductors(), phases, single().reciprocal());
      add(assembly, legs, Optional.empty(), Optional.empty());
    } else {
      Optional<Block.Series> series = Optional.of(Block.Series.of(ohms()));
      add(assembly, ComplexMatrix.zero(2 * phases), series, Optional.empty());
    }
  }

  private ComplexMatrix ohms() {
    Complex positive = sequences.getOrDefault("z1", Complex.ZERO);
    return switch (form) {
      case RATING, OHMS -> Matrices.diagonal(phases, single());
      case MATRICES -> {
        ComplexMatrix real = matrix("rmatrix", Complex.ONE);
        ComplexMatrix imaginary = matrix("xmatrix", new Complex(0, frequencyRatio()));
        yield parallel
            ? Matrices.inverse(Matrices.sum(Matrices.inverse(real), Matrices.inverse(imaginary)))
            : Matrices.sum(real, imaginary);
      }
      case SEQUENCES ->
          Matrices.scaled(
              phases == 1
                  ? Matrices.diagonal(1, positive.divide(3))
                  : Matrices.sequences(
                      phases,
                      positive,
                      sequences.getOrDefault("z2", positive),
                      sequences.getOrDefault("z0", positive)),
              1,
              frequencyRatio());
    };
  }

  private Complex single() {
    double volts = phaseVolts(kv, phases, delta);
    double reactance = form == Form.RATING ? volts * volts * phases / (1000 * kvar) : x;
    Complex ohms =
        new Complex(r * factor("rcurve"), reactance * factor("lcurve") * frequencyRatio());
    return parallelOhms == 0 ? ohms : ohms.multiply(parallelOhms).divide(ohms.add(parallelOhms));
  }

  private double factor(String curve) {
    return curves.containsKey(curve) ? curves.get(curve).at(catalog().conditions().hertz) : 1;
  }

  private ComplexMatrix matrix(String property, Complex factor) {
    double[][] given = matrices.get(property);
    if (given == null || given.length != phases) {
      throw new ScriptFault("it needs " + property + ", after its phases");
    }
    return Matrices.of(given, factor);
  }
}
