package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A resistance. One with a time at which it starts is not there in a snapshot. */
public final class Fault extends Grounded {
  public static final Kind KIND =
      new Kind(
          "Fault",
          """
          bus1 bus2 phases r (%stddev) gmatrix ontime (temporary) (minamps) (normamps) (emergamps)
          (faultrate) (pctperm) (repair) basefreq enabled like""",
          Fault::new);

  private static final double DEFAULT_OHMS = 1e-4;

  private double ohms = DEFAULT_OHMS;
  private double[][] siemens = {};
  private boolean later;

  private Fault(Origin origin) {
    super(origin);
    phases = 1;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "r" -> {
        ohms = value.number() == 0 ? DEFAULT_OHMS : value.number();
        siemens = new double[0][];
      }
      case "gmatrix" -> siemens = value.symmetric(phases);
      case "ontime" -> later |= value.number() > 0;
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    ohms = ((Fault) model).ohms;
    siemens = ((Fault) model).siemens;
    later = ((Fault) model).later;
  }

  @Override
  protected void assemble(Assembly assembly) {
    if (later) {
      return;
    } else if (siemens.length > 0 && siemens.length != phases) {
      throw new ScriptFault("it needs gmatrix after its phases");
    } else if (assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("the script leaves this fault on, and so it is in the circuit");
    }
    ComplexMatrix y =
        siemens.length > 0
            ? Matrices.of(siemens, Complex.ONE)
            : Matrices.diagonal(phases, new Complex(1 / ohms));
    add(assembly, Matrices.between(y), Optional.empty(), Optional.empty());
  }
}
