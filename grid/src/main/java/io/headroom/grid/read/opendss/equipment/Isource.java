package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.CurrentSource;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Fixed currents. */
public final class Isource extends Supply {
  public static final Kind KIND =
      new Kind(
          "Isource",
          "bus1 amps angle frequency phases (scantype) sequence yearly daily (duty) bus2"
              + Kind.CONVERSION,
          Isource::new);

  private double amps;

  private Isource(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    if (property.equals("amps")) {
      amps = value.number();
    } else {
      super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    amps = ((Isource) model).amps;
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Terminal> ends = terminals(assembly);
    if (inTune() && !anyOpen()) {
      List<Complex> currents = phasors(assembly, amps, 360.0 / Math.max(3, phases));
      assembly.add(new CurrentSource(id(), ends.get(0), ends.get(1), currents));
    }
  }
}
