package io.headroom.grid.tree;

import io.headroom.grid.Branch;
import io.headroom.grid.Limit;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Derives the linear form of every rating and power limit. */
final class BranchLimits {
  private final Study study;
  private final Topology topology;
  private final Links links;
  private final Map<Integer, Double> powerLimitsMw = new HashMap<>();
  private final List<BranchLimit> limits = new ArrayList<>();

  private BranchLimits(Study study, Topology topology, Links links) {
    this.study = study;
    this.topology = topology;
    this.links = links;
    study
        .powerLimitsMw()
        .forEach(
            (name, mw) -> study.feeder().findBranches(name).forEach(m -> powerLimitsMw.put(m, mw)));
  }

  /** The limits in the order of their nodes, those of one branch together. */
  static List<BranchLimit> of(Study study, Topology topology, Links links) {
    BranchLimits all = new BranchLimits(study, topology, links);
    for (int node = 0; node < topology.size; node++) {
      for (int m = topology.firstBranch[node]; m != Topology.NONE; m = topology.nextBranch[m]) {
        all.addRatings(node, m);
        all.addPowerLimit(node, m);
      }
    }
    return all.limits;
  }

  /** The rating that applies at a terminal, or infinity. */
  static double ratingMva(Study study, Branch.End end) {
    return end.ratingMva() > 0 ? end.ratingMva() : study.defaultRatingMva();
  }

  private void addRatings(int node, int index) {
    Branch branch = study.feeder().branches().get(index);
    boolean up = links.pointsUp(branch, node);
    double nearMva = ratingMva(study, up ? branch.from() : branch.to());
    double farMva = ratingMva(study, up ? branch.to() : branch.from());
    if (Double.isInfinite(nearMva) && Double.isInfinite(farMva)) {
      return;
    }
    Complex share = links.share(index);
    Complex far = links.far(index);
    Complex farShare = share.plus(far.times(new Complex(links.r[node], links.x[node]))).times(-1);
    BranchLimit nearEnd = rating(node, index, nearMva, links.ratio[node], links.near(index), share);
    BranchLimit farEnd =
        rating(node, index, farMva, links.ratio[topology.parent[node]], far, farShare);
    if (far.squared() == 0 && links.near(index).squared() == 0) {
      // Both ends then limit l alone, and only the tighter one counts.
      limits.add(
          nearEnd.row().onL() >= farEnd.row().onL() && Double.isFinite(nearMva) ? nearEnd : farEnd);
      return;
    }
    for (BranchLimit end : List.of(nearEnd, farEnd)) {
      if (Double.isFinite(end.limit())) {
        limits.add(end);
      }
    }
  }

  /** |a·U + b·I|² = |a|²·v + |b|²·l + 2·Re(a·conj(b)·(P + jQ)), over the squared rating. */
  private BranchLimit rating(int node, int index, double mva, double ratio, Complex a, Complex b) {
    double largest = mva / study.feeder().baseMva() * ratio;
    double scale = 1 / (largest * largest);
    Complex cross = a.times(b.conjugate()).times(2 * scale);
    return new BranchLimit(
        Limit.Kind.THERMAL,
        index,
        mva,
        new LinearLimit(
            node, a.squared() * scale, b.squared() * scale, cross.re(), -cross.im(), 1));
  }

  private void addPowerLimit(int node, int index) {
    double mw = study.powerLimitMw();
    if (!powerLimitsMw.isEmpty()) {
      mw = powerLimitsMw.getOrDefault(index, mw);
    }
    if (Double.isFinite(mw)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Complex on = links.share(index).times(sign * study.feeder().baseMva() / mw);
        limits.add(
            new BranchLimit(
                Limit.Kind.POWER, index, mw, new LinearLimit(node, 0, 0, on.re(), on.im(), 1)));
      }
    }
  }
}
