package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;

/** A nameplate that transformers share. */
public final class XfmrCode extends Definition {
  public static final Kind KIND =
      new Kind(
          "XfmrCode",
          """
          phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt
          xscarray (thermal) (n) (m) (flrise) (hsrise) %loadloss %noloadloss normhkva (emerghkva)
          maxtap mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 (rdcohms) (seasons) (ratings)
          like""",
          XfmrCode::new);

  final Nameplate plate = new Nameplate(0);
  int phases = 3;

  private XfmrCode(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    if (property.equals("phases")) {
      phases = value.integer(1, Budget.CONDUCTORS);
    } else if (!plate.set(property, value)) {
      super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    phases = ((XfmrCode) model).phases;
    plate.copy(((XfmrCode) model).plate, false);
  }

  @Override
  protected void finishEdit() {
    plate.finishEdit();
  }
}
