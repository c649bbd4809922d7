package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Warnings;

/** The branches with no tap: lines, impedances, and those inside extended wards. */
record Lines(Buses buses, Branches branches, Options options, Warnings warnings) {
  /** What pandapower's converters write for a line with no rating. */
  private static final double UNRATED_KA = 99_999;

  /** The rise of resistance with each kelvin, where the table has no column for it. */
  private static final double USUAL_ALPHA = 0.004;

  void line(Element line) {
    if (!line.inService()) {
      return;
    }
    int from = buses.at(line, "from_bus");
    int to = buses.at(line, "to_bus");
    if (from == Buses.OFF && to == Buses.OFF) {
      return;
    }
    double fromKv = buses.kv(from == Buses.OFF ? to : from);
    double toKv = buses.kv(to == Buses.OFF ? from : to);
    if (Math.abs(fromKv - toKv) > 1e-9 * fromKv) {
      warnings.add(line.label(), "its buses differ in vn_kv; as in pandapower, from_bus's holds");
    }
    double km = line.number("length_km");
    if (km < 0) {
      line.refuse("length_km", "0 or more");
    }
    double parallel = line.positiveIfColumn("parallel");
    double baseOhm = fromKv * fromKv / options.baseMva();
    double perOhm = km / parallel / baseOhm;
    double halfPerSiemens = km * parallel * baseOhm / 2;
    double g = line.numberIfColumn("g_us_per_km", 0) * 1e-6 * halfPerSiemens;
    double b = 2 * Math.PI * options.hertz() * line.number("c_nf_per_km") * 1e-9 * halfPerSiemens;
    double mvaPerKv = Math.sqrt(3) * ratedKa(line) * parallel * branches.usableShare(line);
    branches.switches.requireAt(line, from, to);
    branches.connect(
        line,
        new Branch(
            line.id(),
            new Branch.End(from, g, b, mvaPerKv * fromKv),
            new Branch.End(to, g, b, mvaPerKv * toKv),
            line.number("r_ohm_per_km") * perOhm * warming(line),
            line.number("x_ohm_per_km") * perOhm,
            1,
            0),
        fromKv,
        toKv);
  }

  /** Its sn_mva is the base of its values, and no rating. */
  void impedance(Element impedance) {
    if (!impedance.inService()) {
      return;
    }
    int from = buses.at(impedance, "from_bus");
    int to = buses.at(impedance, "to_bus");
    if (from == Buses.OFF || to == Buses.OFF) {
      return;
    }
    double r = impedance.number("rft_pu");
    double x = impedance.number("xft_pu");
    double skew = Math.hypot(impedance.number("rtf_pu", r) - r, impedance.number("xtf_pu", x) - x);
    if (skew > 1e-9 * Math.hypot(r, x)) {
      impedance.fault(
          "an impedance that differs by direction is not supported; set rtf_pu and xtf_pu to rft_pu and xft_pu");
    }
    double unit = options.baseMva() / impedance.positive("sn_mva");
    Branch.End fromEnd = end(impedance, "f", from, unit);
    Branch.End toEnd = end(impedance, "t", to, unit);
    Branch branch = new Branch(impedance.id(), fromEnd, toEnd, r * unit, x * unit, 1, 0);
    branches.connect(impedance, branch, buses.kv(from), buses.kv(to));
  }

  /** The impedance to the ward's own point, whose voltage is held. */
  void extendedWard(Element ward, HeldVoltages held) {
    int bus = buses.feeding(ward);
    if (bus == Buses.OFF) {
      return;
    }
    double perOhm = options.baseMva() / Math.pow(buses.kv(bus), 2);
    double r = ward.number("r_ohm") * perOhm;
    double x = ward.number("x_ohm") * perOhm;
    if (r == 0 && x == 0) {
      ward.fault("r_ohm and x_ohm are both 0; give it an impedance, or make it a gen");
    }
    int core = buses.addInternal(ward.id() + ":core", buses.kv(bus));
    held.core(ward, core);
    branches.all.add(Branch.line(ward.id(), bus, core, r, x, Double.POSITIVE_INFINITY));
  }

  private double ratedKa(Element line) {
    double ka = line.notNegative("max_i_ka", UNRATED_KA);
    if (ka == 0) {
      warnings.add(line.label(), "max_i_ka is 0, which is taken as no rating");
    }
    return ka < UNRATED_KA ? ka : 0;
  }

  private double warming(Element line) {
    if (!options.lineTemperatures()) {
      return 1;
    }
    double alpha = line.hasColumn("alpha") ? line.number("alpha", 0) : USUAL_ALPHA;
    return 1 + alpha * (line.number("temperature_degree_celsius", 20) - 20);
  }

  private static Branch.End end(Element impedance, String side, int bus, double unit) {
    double g = impedance.number("g" + side + "_pu", 0);
    return new Branch.End(bus, g / unit, impedance.number("b" + side + "_pu", 0) / unit, 0);
  }
}
