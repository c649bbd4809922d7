package io.headroom.grid.tree;

import io.headroom.grid.Branch;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Regulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** States a power flow in the user's buses, branches and units. */
final class StateReport {
  private StateReport() {}

  static FlowResult of(State state) {
    List<String> warnings = state.network.warnings();
    warnings.addAll(regulatorWarnings(state));
    return new FlowResult(
        state.lossMw(),
        state.importMw(),
        buses(state),
        branches(state),
        state.violations(),
        warnings.stream().distinct().toList(),
        List.of(),
        state.network.held);
  }

  private static List<BusFlow> buses(State s) {
    Network net = s.network;
    double[] turn = new double[net.nodes];
    double[] distance = new double[net.nodes];
    for (int k = 0; k < net.size; k++) {
      // U_parent·conj(U_k) = v − z·(P − jQ)
      double r = net.r[k];
      double x = net.x[k];
      turn[k] =
          turn[net.parent[k]]
              + Math.atan2(x * s.p[k] - r * s.q[k], s.v[k] - r * s.p[k] - x * s.q[k]);
      distance[k] = distance[net.parent[k]] + Math.sqrt(r * r + x * x);
    }
    List<BusFlow> buses = new ArrayList<>(net.nodes);
    List<Bus> all = net.study.feeder().buses();
    for (int i = 0; i < all.size(); i++) {
      int k = net.node(i);
      if (k != Topology.NONE && !all.get(i).internal()) {
        double angle = net.links.angleDegree[k] + Math.toDegrees(turn[k]);
        buses.add(
            new BusFlow(
                all.get(i).id(),
                s.vmPu(k),
                Math.abs(angle) <= 180 ? angle : Math.IEEEremainder(angle, 360),
                net.vminPu[k],
                net.vmaxPu[k],
                upstream(net, k),
                distance[k]));
      }
    }
    return Collections.unmodifiableList(buses);
  }

  private static Optional<String> upstream(Network net, int node) {
    for (int k = node; k < net.size; k = net.parent[k]) {
      Bus above = net.bus(net.parent[k]);
      if (!above.internal()) {
        return Optional.of(above.id());
      }
    }
    return Optional.empty();
  }

  private static List<BranchFlow> branches(State state) {
    int[] nodeOf = state.network.links.nodeOf;
    List<BranchFlow> branches = new ArrayList<>(nodeOf.length);
    for (int index = 0; index < nodeOf.length; index++) {
      if (nodeOf[index] != Topology.NONE) {
        branches.add(branch(state, index, nodeOf[index]));
      }
    }
    return Collections.unmodifiableList(branches);
  }

  private static BranchFlow branch(State s, int index, int k) {
    Network net = s.network;
    Branch branch = net.study.feeder().branches().get(index);
    int above = net.parent[k];
    Complex share = net.links.share(index).conjugate();
    Complex sent = new Complex(s.p[k], s.q[k]);
    Complex returned = new Complex(net.r[k] * s.l[k] - s.p[k], net.x[k] * s.l[k] - s.q[k]);
    Complex near = share.times(sent).plus(net.links.near(index).conjugate().times(s.v[k]));
    Complex far = share.times(returned).plus(net.links.far(index).conjugate().times(s.v[above]));
    boolean up = net.links.pointsUp(branch, k);
    Complex from = (up ? near : far).times(net.baseMva);
    Complex to = (up ? far : near).times(net.baseMva);
    double fromMva = Math.sqrt(from.squared()) / s.vmPu(up ? k : above);
    double toMva = Math.sqrt(to.squared()) / s.vmPu(up ? above : k);
    double fromRating = BranchLimits.ratingMva(net.study, branch.from());
    double toRating = BranchLimits.ratingMva(net.study, branch.to());
    return new BranchFlow(
        branch.id(),
        net.bus(up ? k : above).id(),
        net.bus(up ? above : k).id(),
        from.re(),
        from.im(),
        to.re(),
        to.im(),
        Math.max(fromMva, toMva),
        Double.isFinite(Math.min(fromRating, toRating))
            ? OptionalDouble.of(Math.max(fromMva / fromRating, toMva / toRating))
            : OptionalDouble.empty());
  }

  private static List<String> regulatorWarnings(State state) {
    Network net = state.network;
    List<String> warnings = new ArrayList<>();
    for (Regulator regulator : net.study.feeder().regulators()) {
      int node = net.node(regulator.bus());
      if (node == Topology.NONE || node >= net.size) {
        continue;
      }
      double mvar = state.heldQ[node] * net.baseMva;
      if (mvar < regulator.minMvar() || mvar > regulator.maxMvar()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s: the generator at bus %s needs %.4g Mvar to hold its voltage, more than its range allows",
                net.study.feeder().name(),
                net.bus(node).id(),
                mvar));
      }
    }
    return warnings;
  }
}
