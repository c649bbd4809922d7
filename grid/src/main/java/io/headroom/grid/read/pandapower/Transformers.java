package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.read.pandapower.Transformer.Ratio;
import io.headroom.grid.read.pandapower.Transformer.Terminal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Reads transformers. One with three windings is three with two, which meet at its star point. */
record Transformers(
    Buses buses,
    Branches branches,
    Options options,
    Characteristics characteristics,
    Controllers controllers,
    Warnings warnings) {
  private static final List<String> SIDES = List.of("hv", "mv", "lv");

  void twoWinding(Element trafo) {
    if (!trafo.inService()) {
      return;
    }
    int hv = buses.at(trafo, "hv_bus");
    int lv = buses.at(trafo, "lv_bus");
    if (isDead(trafo, hv) || isDead(trafo, lv) || (hv == Buses.OFF && lv == Buses.OFF)) {
      return;
    }
    branches.switches.requireAt(trafo, hv, lv);
    double usable = branches.usableShare(trafo);
    Terminal high = terminal(trafo, "hv", hv, usable);
    Terminal low = terminal(trafo, "lv", lv, usable);
    Tap tap = tap(trafo, "tap_");
    Tap second = tap(trafo, "tap2_");
    Ratio rated =
        new Ratio(
            trafo.positive("vn_hv_kv"), trafo.positive("vn_lv_kv"), shift(trafo, "shift_degree"));
    DoubleFunction<Branch> atTap =
        at -> {
          Ratio tapped = second.turn(tap.turn(rated, at), second.position);
          return plate(trafo, rated, tap, at).branch(trafo.id(), high, low, tapped, options);
        };
    connect(trafo, atTap.apply(tap.position), high, low)
        .ifPresent(placed -> controllers.attach(trafo, tap, atTap, placed, buses));
  }

  void threeWinding(Element trafo) {
    if (!trafo.inService()) {
      return;
    }
    int[] ends = SIDES.stream().mapToInt(side -> buses.at(trafo, side + "_bus")).toArray();
    branches.switches.requireAt(trafo, ends);
    double starKv = terminal(trafo, "hv", ends[0], 1).kv();
    Terminal star =
        new Terminal(
            buses.addInternal(trafo.id() + ":star", starKv), starKv, Double.POSITIVE_INFINITY);
    double usable = branches.usableShare(trafo);
    Tap tap = tap(trafo, "tap_");
    for (int i = 0; i < ends.length; i++) {
      if (!isDead(trafo, ends[i])) {
        winding(trafo, SIDES.get(i), tap, terminal(trafo, SIDES.get(i), ends[i], usable), star);
      }
    }
    magnetiseStar(trafo, star);
  }

  private void winding(Element trafo, String side, Tap tap, Terminal outer, Terminal star) {
    boolean first = side.equals("hv");
    Terminal high = first ? outer : star;
    Terminal low = first ? star : outer;
    Ratio rated =
        new Ratio(
            trafo.positive("vn_hv_kv"),
            trafo.positive("vn_" + side + "_kv"),
            first ? 0 : shift(trafo, "shift_" + side + "_degree"));
    boolean magnetised = lossSide(trafo).equals(side);
    DoubleFunction<Branch> atTap =
        at -> {
          StarLeg leg = StarLeg.of(trafo, side, column -> tap.percent(column, at));
          Transformer plate =
              new Transformer(
                  rated,
                  trafo.positive("sn_" + side + "_mva"),
                  1,
                  leg.vkPercent(),
                  leg.vkrPercent(),
                  magnetised ? trafo.number("pfe_kw") : 0,
                  magnetised ? trafo.number("i0_percent") : 0,
                  0.5,
                  0.5);
          Ratio tapped = tap.side.equals(side) ? tap.turn(rated, at) : rated;
          return plate.branch(trafo.id() + ":" + side, high, low, tapped, options);
        };
    connect(trafo, atTap.apply(tap.position), high, low)
        .filter(placed -> tap.side.equals(side))
        .ifPresent(placed -> controllers.attach(trafo, tap, atTap, placed, buses));
  }

  /** pandapower puts the iron losses at the star point by its option alone. */
  private void magnetiseStar(Element trafo, Terminal star) {
    if (options.lossSide().equals("star")) {
      double mw = trafo.number("pfe_kw") / 1000;
      double mva = trafo.positive("sn_hv_mva") * trafo.number("i0_percent") / 100;
      double scale = Math.pow(star.kv() / trafo.positive("vn_hv_kv"), 2);
      buses.addShunt(star.bus(), scale * mw, scale * Math.sqrt(Math.max(0, mva * mva - mw * mw)));
    } else if (!SIDES.contains(lossSide(trafo))) {
      warnings.add(
          trafo.label(),
          "as in pandapower, it has no iron losses unless loss_side is hv, mv or lv");
    }
  }

  /** A bus out of service takes a winding with it, unless an open switch lies between them. */
  private boolean isDead(Element trafo, int bus) {
    return bus == Buses.OFF && !branches.switches.parts(trafo, bus);
  }

  private Terminal terminal(Element trafo, String side, int bus, double usable) {
    return new Terminal(
        bus, bus == Buses.OFF ? trafo.positive("vn_" + side + "_kv") : buses.kv(bus), usable);
  }

  private String lossSide(Element trafo) {
    return trafo.hasColumn("loss_side") ? trafo.text("loss_side") : options.lossSide();
  }

  private static Transformer plate(Element trafo, Ratio rated, Tap tap, double at) {
    double vk = tap.percent("vk_percent", at);
    double vkr = tap.percent("vkr_percent", at);
    if (Math.abs(vkr) > Math.abs(vk)) {
      trafo.fault("vkr_percent is " + Faults.show(vkr) + ", but must be at most vk_percent");
    }
    return new Transformer(
        rated,
        trafo.positive("sn_mva"),
        trafo.positiveIfColumn("parallel"),
        vk,
        vkr,
        trafo.number("pfe_kw"),
        trafo.number("i0_percent"),
        trafo.number("leakage_resistance_ratio_hv", 0.5),
        trafo.number("leakage_reactance_ratio_hv", 0.5));
  }

  private Optional<Branch> connect(Element trafo, Branch branch, Terminal high, Terminal low) {
    if (branch.tap() < 0.5 || branch.tap() > 2) {
      trafo.fault("its voltages do not fit its buses' vn_kv; are hv_bus and lv_bus swapped?");
    }
    return branches.connect(trafo, branch, high.kv(), low.kv());
  }

  private Tap tap(Element trafo, String prefix) {
    return new Tap(trafo, prefix, options, characteristics, warnings);
  }

  private double shift(Element trafo, String column) {
    return options.angles() ? trafo.numberIfColumn(column, 0) : 0;
  }
}
