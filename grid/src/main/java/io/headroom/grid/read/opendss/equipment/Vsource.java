package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.file.Faults;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.stream.IntStream;

/** A voltage behind an impedance, which is given by short-circuit power or current, or in ohms. */
public final class Vsource extends Supply {
  public static final Kind KIND =
      new Kind(
          "Vsource",
          """
          bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0
          (scantype) sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily (duty) model
          puzideal"""
              + Kind.CONVERSION,
          Vsource::new);

  private SourceImpedance impedance = new SourceImpedance();
  private double kv = 115;
  private double pu = 1;

  private Vsource(Origin origin) {
    super(origin);
    impedance.derive(kv, phases);
  }

  /** Puts a circuit's own source where OpenDSS does. */
  public void connectToSourceBus() {
    connect(0, "sourcebus");
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "basekv" -> kv = value.positive();
      case "pu" -> pu = value.number();
      default -> {
        if (!impedance.set(property, value)) {
          super.set(property, value);
        }
      }
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    kv = ((Vsource) model).kv;
    pu = ((Vsource) model).pu;
    impedance = ((Vsource) model).impedance.copy();
  }

  @Override
  protected void finishEdit() {
    impedance.derive(kv, phases);
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Terminal> ends = terminals(assembly);
    double ratedVolts = 1000 * kv / (phases == 1 ? 1 : 2 * Math.sin(Math.PI / phases));
    assembly.addRating(ratedVolts);
    if (!inTune()) {
      throw new ScriptFault(
          "its frequency is %s Hz and the circuit's %s Hz; set DefaultBaseFrequency before the circuit"
              .formatted(Faults.show(hertz), Faults.show(catalog().conditions().hertz)));
    } else if (anyOpen()) {
      if (IntStream.range(0, phases).allMatch(phase -> isOpen(0, phase) || isOpen(1, phase))) {
        return;
      }
      throw new ScriptFault("Headroom does not model a source with only some phases open");
    }
    assembly.add(
        new VoltageSource(
            id(),
            ends.get(0),
            ends.get(1),
            phasors(assembly, pu * ratedVolts, 360.0 / phases),
            impedance.ohms(kv, phases, frequencyRatio())));
  }
}
