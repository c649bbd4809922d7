package io.headroom.grid.read.opendss.device;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A generator or an inverter. Its voltage base is to neutral, even where it is a delta. */
abstract class Producer extends Converter {
  private boolean balanced;

  Producer(Origin origin) {
    super(origin, 0.9, 1.1);
  }

  @Override
  protected void set(String property, Value value) {
    if (property.equals("balanced")) {
      balanced = value.yes();
    } else {
      super.set(property, value);
    }
  }

  @Override
  void rebase(String property) {
    if (!property.equals("phases")) {
      baseVolts = phaseVolts(kv, phases, false);
    }
  }

  /** The voltage across a port at which its curve has 1 p.u. */
  final double portVolts() {
    return baseVolts * (delta && (phases == 2 || phases == 3) ? Math.sqrt(3) : 1);
  }

  /** OpenDSS takes a third of a delta's impedance, though one phase alone has no √3 to make up. */
  final double impedanceFactor() {
    return delta && phases == 1 ? 1.0 / 3 : 1;
  }

  final Curves.Band band() {
    return new Curves.Band(0, minPu, maxPu);
  }

  final void refuseBalancing() {
    if (balanced && phases == 3) {
      throw new ScriptFault(
          "Headroom does not model balanced=yes; with no, each phase has equal power");
    }
  }

  /** Adds ports that feed in this power in all. */
  final void feed(Assembly assembly, List<Across> ports, Complex kva, Curve curve, int device) {
    Complex drawn = kva.multiply(-1000.0 / phases);
    Curve shared = assembly.sharedCurve(curve, () -> curve);
    for (Across at : ports) {
      assembly.add(
          new Port(at, portVolts(), drawn.getReal(), drawn.getImaginary(), shared, device, false));
    }
  }
}
