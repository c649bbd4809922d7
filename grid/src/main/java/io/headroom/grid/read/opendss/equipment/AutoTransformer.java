package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * An autotransformer: winding 1 is in series between the two buses, and winding 2 is common. Each
 * terminal has both ends of each phase. Its impedances are given as seen from the buses.
 */
public final class AutoTransformer extends Transformer {
  public static final Kind AUTO =
      new Kind(
          "AutoTrans",
          """
          phases windings wdg bus conn kv kva tap %r (rdcohms) (core) buses conns kvs kvas taps xhx
          xht xxt xscarray (thermal) (n) (m) (flrise) (hsrise) %loadloss %noloadloss normhkva
          (emerghkva) (sub) maxtap mintap numtaps (subname) %imag ppm_antifloat %rs (bank) xrconst
          (leadlag) (wdgcurrents)"""
              + Kind.DELIVERY,
          AutoTransformer::new);

  private static final double DEFAULT_HIGH_KV = 115;

  private AutoTransformer(Origin origin) {
    super(origin, 0.10);
    plate.windings.get(0).kv = DEFAULT_HIGH_KV;
  }

  @Override
  protected void set(String property, Value value) {
    // Only the connections of further windings are free.
    if (property.equals("conns")) {
      List<Value> each = value.list();
      for (int i = 2; i < Math.min(each.size(), terminals()); i++) {
        plate.windings.get(i).delta = each.get(i).isDelta();
      }
      plate.active = terminals() - 1;
    } else if (!property.equals("conn") || plate.active > 1) {
      super.set(property, value);
    }
    if (property.equals("windings")) {
      plate.windings.get(0).kv = DEFAULT_HIGH_KV;
    }
  }

  @Override
  int conductors() {
    return 2 * phases;
  }

  @Override
  List<Terminal> terminals(Assembly assembly) {
    List<Terminal> given = super.terminals(assembly);
    List<Integer> common = new ArrayList<>(given.get(1).nodes());
    Collections.fill(common.subList(phases, 2 * phases), common.get(phases));
    given.set(1, new Terminal(given.get(1).bus(), common));
    return given;
  }

  @Override
  Coils.Coil coil(int winding, int phase) {
    return winding == 0 ? new Coils.Coil(phase, conductors() + phase) : super.coil(winding, phase);
  }

  @Override
  int returnOf(int winding, int phase) {
    return plate.windings.get(winding).delta ? super.returnOf(winding, phase) : phases + phase;
  }

  @Override
  int deltaDirection() {
    return 1;
  }

  @Override
  double ratedVolts(int winding) {
    if (winding > 0) {
      return super.ratedVolts(winding);
    }
    double series = super.ratedVolts(0) - super.ratedVolts(1);
    return series == 0 ? plate.windings.get(0).kv / 10 : series;
  }

  @Override
  Complex impedancePu(int first, int second) {
    Complex given = super.impedancePu(first, second);
    double ratio = ratedVolts(1) / ratedVolts(0);
    if (first > 0 || second > 2) {
      return given;
    } else if (second == 1) {
      return given.multiply((1 + ratio) * (1 + ratio));
    }
    double x =
        (plate.reactancesPu[0] * ratio + plate.reactancesPu[1]) * (1 + ratio)
            - plate.reactancesPu[2] * ratio;
    return new Complex(given.getReal(), x * frequencyRatio());
  }

  @Override
  Complex neutral(int index, Complex leak) {
    return Complex.ZERO;
  }
}
