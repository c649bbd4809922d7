package io.headroom.engine.schedule;

import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.tree.LimitCheck;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.Arrays;
import java.util.Optional;

/**
 * Settles a step that needs no curtailment, without a solve.
 *
 * <p>Keeping the limits is not enough for that: with losses in the objective, a site's last MW may
 * cost more than it brings, and reactive power is worth spending on lower losses. Full output is
 * taken only where, to first order, no set point in the sites' ranges is better. At unity power
 * factor that takes one power flow; otherwise a few more, to find the reactive set points.
 */
final class FullOutput {
  /** The share of the objective that may be left to gain. */
  private static final double NEGLIGIBLE = 5e-5;

  private static final int MOST_FLOWS = 6;
  private static final int PASSES = 4;

  /** The reactive set points that go with full output, and the power flow that keeps the limits. */
  record Settled(double[] qMvar, State state) {}

  private final StepGrid grid;
  private final Network net;
  private final Study study;

  /** Each site's largest ratio of reactive to active power. */
  private final double[] tangent;

  FullOutput(StepGrid grid) {
    this.grid = grid;
    net = grid.net;
    study = net.study;
    tangent =
        study.sites().stream()
            .mapToDouble(site -> site.powerFactor().orElse(study.powerFactor()))
            .map(factor -> Math.tan(Math.acos(factor)))
            .toArray();
  }

  Optional<Settled> settle(double loadFactor, double[] availableMw) {
    double[] qMvar = new double[availableMw.length];
    double pvMw = Arrays.stream(availableMw).sum();
    for (int flows = 0; flows < MOST_FLOWS; flows++) {
      State state = grid.flow(loadFactor, availableMw, qMvar).orElse(null);
      if (state == null) {
        break;
      }
      boolean keeps = LimitCheck.keeps(state);
      if (pvMw == 0 || study.lossWeight() == 0) {
        return keeps ? Optional.of(new Settled(qMvar, state)) : Optional.empty();
      }
      MarginalLosses losses = new MarginalLosses(state);
      double objectiveMw = pvMw - study.lossWeight() * state.lossMw();
      double negligibleMw = NEGLIGIBLE * Math.abs(objectiveMw) + 1e-12;
      if (reactiveGainMw(losses, availableMw, qMvar) <= negligibleMw) {
        return keeps && !paysToCurtail(losses, availableMw)
            ? Optional.of(new Settled(qMvar, state))
            : Optional.empty();
      }
      lowerLosses(state, losses, availableMw, qMvar);
    }
    return Optional.empty();
  }

  /** The most that other reactive set points could gain, the losses being convex in them. */
  private double reactiveGainMw(MarginalLosses losses, double[] availableMw, double[] qMvar) {
    double gain = 0;
    for (int i = 0; i < qMvar.length; i++) {
      if (availableMw[i] > 0) {
        double slope = losses.byQ[grid.sites.node(i)];
        gain += slope * qMvar[i] + Math.abs(slope) * tangent[i] * availableMw[i];
      }
    }
    return study.lossWeight() * gain;
  }

  private boolean paysToCurtail(MarginalLosses losses, double[] availableMw) {
    for (int i = 0; i < availableMw.length && !study.fair(); i++) {
      Site site = study.sites().get(i);
      if (availableMw[i] > 0 && site.minShare().orElse(study.minShare()) < 1) {
        int node = grid.sites.node(i);
        double cost = losses.byP[node] - tangent[i] * Math.abs(losses.byQ[node]);
        if (!(study.lossWeight() * cost <= 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Coordinate descent on the losses' exact slope, with the curvature of Σ r·Q²/v. */
  private void lowerLosses(State state, MarginalLosses losses, double[] pMw, double[] qMvar) {
    double[] added = new double[net.size];
    for (int turn = 0; turn < PASSES * qMvar.length; turn++) {
      int i = turn % qMvar.length;
      double most = tangent[i] * pMw[i];
      if (most == 0) {
        continue;
      }
      int node = grid.sites.node(i);
      double slope = losses.byQ[node];
      double curvature = 0;
      for (int k = node; carriesQ(k); k = net.parent[k]) {
        double own = 2 * Math.abs(net.r[k]) / state.v[k];
        slope += own * added[k];
        curvature += own;
      }
      double best = slope == 0 ? qMvar[i] : qMvar[i] - slope / curvature * net.baseMva;
      double next = Math.max(-most, Math.min(most, best));
      for (int k = node; carriesQ(k); k = net.parent[k]) {
        added[k] += (next - qMvar[i]) / net.baseMva;
      }
      qMvar[i] = next;
    }
  }

  /** A source or a regulator takes up any reactive power that reaches it. */
  private boolean carriesQ(int node) {
    return net.heldV[node] == 0;
  }
}
