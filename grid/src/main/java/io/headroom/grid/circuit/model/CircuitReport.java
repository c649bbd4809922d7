package io.headroom.grid.circuit.model;

import io.headroom.grid.Branch;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.flow.BusTree;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.flow.Unknowns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** States a power flow in the user's buses, branches and units. */
final class CircuitReport {
  private final CircuitPoint point;
  private final CircuitModel model;
  private final Wiring wiring;
  private final Unknowns layout;
  private final double[] x;

  CircuitReport(CircuitPoint point) {
    this.point = point;
    model = point.model();
    wiring = model.wiring;
    layout = wiring.layout;
    x = point.x();
  }

  FlowResult result() {
    return new FlowResult(
        point.lossMw(),
        point.importMw(),
        buses(),
        IntStream.range(0, wiring.blockOfBranch.length)
            .filter(branch -> wiring.blockOfBranch[branch] >= 0)
            .mapToObj(this::branch)
            .toList(),
        point.violations(),
        List.copyOf(model.warnings()),
        wiring.positions.states(model.operation().positions()),
        model.bounds().held);
  }

  List<BusFlow> buses() {
    double[] distancePu = new double[layout.tree.parent.length];
    for (int bus : layout.tree.order) {
      if (!wiring.isSource(bus)) {
        distancePu[bus] = distancePu[layout.tree.parent[bus]] + impedancePu(layout.link(bus));
      }
    }
    List<Gauge> gauges = model.gauges().list();
    List<BusFlow> buses = new ArrayList<>();
    for (int bus = 0, end = 0; bus < distancePu.length; bus++) {
      int first = end;
      while (end < model.gauges().voltages() && gauges.get(end).bus() == bus) {
        end++;
      }
      if (layout.tree.supplies(bus) && !wiring.feeder.buses().get(bus).internal()) {
        buses.add(bus(bus, first, end, distancePu[bus]));
      }
    }
    return Collections.unmodifiableList(buses);
  }

  /** A bus's magnitude is the mean of its gauges', and its band the widest of theirs. */
  private BusFlow bus(int bus, int firstGauge, int endGauge, double distancePu) {
    double vmPu = 0;
    double vminPu = firstGauge < endGauge ? Double.POSITIVE_INFINITY : 0;
    double vmaxPu = firstGauge < endGauge ? 0 : Double.POSITIVE_INFINITY;
    for (int i = firstGauge; i < endGauge; i++) {
      vmPu += point.values()[i] / (endGauge - firstGauge);
      vminPu = Math.min(vminPu, Math.max(0, model.bounds().lower[i]));
      vmaxPu = Math.max(vmaxPu, model.bounds().upper[i]);
    }
    List<BusFlow.Node> nodes = new ArrayList<>();
    for (int number : layout.nodes(bus)) {
      nodes.add(node(bus, number));
    }
    int[] phases = wiring.phases.get().at(bus);
    BusFlow.Node first =
        phases.length > 0
            ? node(bus, phases[0])
            : nodes.isEmpty() ? new BusFlow.Node(0, 0, 0) : nodes.get(0);
    return new BusFlow(
        wiring.busId(bus),
        firstGauge < endGauge ? vmPu : first.vmPu(),
        first.vaDegree(),
        vminPu,
        vmaxPu,
        upstream(bus),
        distancePu,
        wiring.balanced ? List.of() : List.copyOf(nodes));
  }

  private BusFlow.Node node(int bus, int number) {
    double re = x[2 * layout.unknown(bus, number)];
    double im = x[2 * layout.unknown(bus, number) + 1];
    return new BusFlow.Node(
        number, Math.sqrt(re * re + im * im), Math.toDegrees(Math.atan2(im, re)));
  }

  private Optional<String> upstream(int bus) {
    int above = layout.tree.parent[bus];
    while (above != BusTree.NONE && wiring.feeder.buses().get(above).internal()) {
      above = layout.tree.parent[above];
    }
    return above == BusTree.NONE ? Optional.empty() : Optional.of(wiring.busId(above));
  }

  /** The impedance of a block's first phase, on the feeder's power base shared by three phases. */
  private double impedancePu(int block) {
    if (block < 0) {
      return 0;
    }
    UnitMatrix stamp = model.equations().stamp(block);
    int far = stamp.first(1);
    double through = 0;
    for (int i = 0; i < far; i++) {
      through = Math.max(through, stamp.abs(i, far));
    }
    double own =
        stamp.size > stamp.conductors
            ? stamp.abs(stamp.conductors, stamp.conductors)
            : through > 0 ? 1 / through : 0;
    return own * wiring.feeder.baseMva() / (wiring.balanced ? 1 : 3);
  }

  private BranchFlow branch(int position) {
    Branch branch = wiring.feeder.branches().get(position);
    Block block = layout.circuit.blocks().get(wiring.blockOfBranch[position]);
    UnitMatrix stamp = model.equations().stamp(wiring.blockOfBranch[position]);
    Complex to = Complex.ZERO;
    double largestPu = 0;
    double loading = -1;
    List<BranchFlow.Phase> phases = new ArrayList<>();
    for (int t = 0; t < block.terminals().size(); t++) {
      to = t == 0 ? to : to.add(stamp.power(t, x));
      double rating = GaugeList.ratingPu(model.study(), block, stamp, t);
      for (int i = 0; i < block.phases() && (t == 0 || wiring.balanced); i++) {
        double pu = stamp.current(stamp.first(t) + i, x).abs();
        largestPu = Math.max(largestPu, pu);
        loading = Double.isFinite(rating) ? Math.max(loading, pu / rating) : loading;
        phases.add(
            new BranchFlow.Phase(block.terminals().get(t).nodes().get(i), pu * stamp.baseAmps(i)));
      }
    }
    Complex from = stamp.power(0, x);
    return new BranchFlow(
        branch.id(),
        wiring.busId(branch.from().bus()),
        wiring.busId(branch.to().bus()),
        from.getReal(),
        from.getImaginary(),
        to.getReal(),
        to.getImaginary(),
        largestPu * block.phases(),
        loading < 0 ? OptionalDouble.empty() : OptionalDouble.of(loading),
        wiring.balanced ? List.of() : List.copyOf(phases));
  }
}
