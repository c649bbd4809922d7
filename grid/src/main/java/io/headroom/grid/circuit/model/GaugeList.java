package io.headroom.grid.circuit.model;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Holder;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lists what a study limits: voltages, then currents, then powers. */
final class GaugeList {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final Study study;
  private final Wiring wiring;
  private final Unknowns layout;
  private final List<Gauge> gauges = new ArrayList<>();
  private final Forms magnitudes;
  private final Forms amps;
  private final IntStream.Builder volts = IntStream.builder();
  private final IntStream.Builder termStart = IntStream.builder().add(0);

  private GaugeList(Study study, Wiring wiring) {
    this.study = study;
    this.wiring = wiring;
    layout = wiring.layout;
    magnitudes = new Forms(wiring.asGiven.equations);
    amps = new Forms(wiring.asGiven.equations);
  }

  /** The gauges for any settings of the controls. */
  static Function<Equations, Gauges> of(Study study, Wiring wiring) {
    GaugeList list = new GaugeList(study, wiring);
    Feeder feeder = study.feeder();
    for (int bus = 0; bus < feeder.buses().size(); bus++) {
      list.addVoltages(bus);
    }
    int voltages = list.gauges.size();
    IntStream.range(0, feeder.branches().size()).forEach(list::addRatings);
    Map<Integer, Double> ownMw = new HashMap<>();
    study
        .powerLimitsMw()
        .forEach((id, mw) -> feeder.findBranches(id).forEach(b -> ownMw.put(b, mw)));
    for (int branch = 0; branch < feeder.branches().size(); branch++) {
      list.addPowerLimit(branch, ownMw.getOrDefault(branch, study.powerLimitMw()));
    }
    list.layout.sources.forEach(list::addRanges);
    list.layout.holders.forEach(list::addRange);
    List<Gauge> all = List.copyOf(list.gauges);
    Function<Equations, Rows> magnitudes = list.magnitudes.finish();
    Function<Equations, Rows> amps = list.amps.finish();
    int[] termStart = list.termStart.build().toArray();
    int[] volts = list.volts.build().toArray();
    return at -> new Gauges(all, voltages, magnitudes.apply(at), termStart, volts, amps.apply(at));
  }

  /** The largest phase current at a block's terminal, in per unit; infinity where it has none. */
  static double ratingPu(Study study, Block block, UnitMatrix stamp, int terminal) {
    if (terminal >= block.ratedAmps().size()) {
      return NO_LIMIT;
    }
    double rated = block.ratedAmps().get(terminal);
    return rated > 0
        ? rated / stamp.baseAmps(stamp.first(terminal))
        : study.defaultRatingMva() / block.phases();
  }

  /** A source's voltages have no band, but a map may limit how far they move. */
  private void addVoltages(int position) {
    Bus bus = study.feeder().buses().get(position);
    if (bus.internal()) {
      return;
    }
    Phases phases = wiring.phases.get();
    boolean between = !phases.isGrounded(position);
    boolean banded = !wiring.isSource(position);
    double lowest = banded ? study.vminPu().orElse(bus.vminPu()) : 0;
    for (Across at : Phases.ports(position, phases.at(position), between)) {
      magnitudes.addDifference(
          layout.unknown(position, at.plus()),
          layout.unknown(position, at.minus()),
          between ? 1 / phases.betweenPu(position) : 1);
      gauges.add(
          new Gauge(
              Limit.Kind.VOLTAGE_MAX,
              bus.id(),
              between ? phase(at.plus()) + phase(at.minus()) : phase(at.plus()),
              position,
              1,
              lowest > 0 ? lowest : -NO_LIMIT,
              banded ? study.vmaxPu().orElse(bus.vmaxPu()) : NO_LIMIT));
    }
  }

  private void addRatings(int branch) {
    int b = wiring.blockOfBranch[branch];
    if (b < 0) {
      return;
    }
    Block block = layout.circuit.blocks().get(b);
    UnitMatrix stamp = wiring.asGiven.equations.stamp(b);
    int bus = block.terminals().get(farTerminal(block)).bus();
    for (int t = 0; t < block.ratedAmps().size(); t++) {
      double rating = ratingPu(study, block, stamp, t);
      for (int i = 0; i < block.phases() && rating < NO_LIMIT; i++) {
        magnitudes.addCurrent(b, stamp.first(t) + i, false);
        String phase = phase(block.terminals().get(t).nodes().get(i));
        gauges.add(
            new Gauge(
                Limit.Kind.THERMAL, block.id(), phase, bus, block.phases(), -NO_LIMIT, rating));
      }
    }
  }

  private void addPowerLimit(int branch, double mw) {
    int b = wiring.blockOfBranch[branch];
    if (b < 0 || mw == NO_LIMIT) {
      return;
    }
    Block block = layout.circuit.blocks().get(b);
    UnitMatrix stamp = wiring.asGiven.equations.stamp(b);
    int bus = block.terminals().get(farTerminal(block)).bus();
    for (int i = 0; i < stamp.conductors; i++) {
      // Both legs of a centre tap end at the far bus.
      if (stamp.unknown[i] >= 0 && layout.bus(stamp.unknown[i]) == bus) {
        volts.add(stamp.unknown[i]);
        amps.addCurrent(b, i, true);
      }
    }
    addPower(new Gauge(Limit.Kind.POWER, block.id(), "", bus, 1, -mw, mw));
  }

  /** Every source has a gauge of its active power, for a map's limit on reverse flow. */
  private void addRanges(UnitMatrix stamp) {
    int bus = stamp.terminals.get(1).bus();
    double[] range = new double[4];
    List<Source> here = study.feeder().sources().stream().filter(s -> s.bus() == bus).toList();
    for (Source source : here.isEmpty() ? List.of(new Source(bus, 1, 0)) : here) {
      range[0] += source.minMw();
      range[1] += source.maxMw();
      range[2] += source.minMvar();
      range[3] += source.maxMvar();
    }
    addSupply(stamp, -1, 0);
    addPower(new Gauge(Limit.Kind.SOURCE_POWER, wiring.busId(bus), "", bus, 1, range[0], range[1]));
    if (range[2] > -NO_LIMIT || range[3] < NO_LIMIT) {
      // Im(V·conj(I)) = Re(V·conj(j·I))
      addSupply(stamp, 0, -1);
      addPower(
          new Gauge(Limit.Kind.REACTIVE_POWER, wiring.busId(bus), "", bus, 1, range[2], range[3]));
    }
  }

  private void addSupply(UnitMatrix source, double re, double im) {
    for (int i = 0; i < source.conductors; i++) {
      if (source.unknown[i] >= 0) {
        volts.add(source.unknown[i]);
        amps.addCurrent(source, i, re, im);
      }
    }
  }

  private void addRange(Holder holder) {
    if (!holder.given.releases() && (holder.minMvar > -NO_LIMIT || holder.maxMvar < NO_LIMIT)) {
      volts.add(Gauges.ONE);
      amps.addDifference(holder.unknown, -1, 1);
      int bus = holder.bus();
      addPower(
          new Gauge(
              Limit.Kind.REACTIVE_POWER,
              wiring.busId(bus),
              "",
              bus,
              1,
              holder.minMvar,
              holder.maxMvar));
    }
  }

  private void addPower(Gauge gauge) {
    termStart.add(amps.count());
    gauges.add(gauge);
  }

  private int farTerminal(Block block) {
    List<Terminal> ends = block.terminals();
    int[] depth = layout.tree.depth;
    return ends.size() > 1 && depth[ends.get(1).bus()] >= depth[ends.get(0).bus()] ? 1 : 0;
  }

  private String phase(int node) {
    return wiring.balanced ? "" : Phases.letter(node);
  }
}
