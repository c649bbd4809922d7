package io.headroom.grid.read.pandapower;

/** The constant impedances at buses: shunts, and those of wards. */
record Shunts(Buses buses, Characteristics characteristics) {
  void shunt(Element shunt) {
    int bus = buses.feeding(shunt);
    if (bus == Buses.OFF) {
      return;
    }
    double ratio = shunt.text("vn_kv").isEmpty() ? 1 : buses.kv(bus) / shunt.positive("vn_kv");
    double step = shunt.numberIfColumn("step", 1);
    boolean tabled = shunt.flag("step_dependency_table");
    // A table's row holds the power of all steps together.
    Element powers = tabled ? characteristics.required(Characteristics.SHUNTS, shunt, step) : shunt;
    double scale = (tabled ? 1 : step) * ratio * ratio;
    buses.addShunt(bus, scale * powers.number("p_mw"), scale * powers.number("q_mvar"));
  }

  void ward(Element ward) {
    int bus = buses.feeding(ward);
    if (bus != Buses.OFF) {
      buses.addShunt(bus, ward.number("pz_mw"), ward.number("qz_mvar"));
    }
  }
}
