package io.headroom.coordinator.gate;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.grid.Site;
import io.headroom.grid.tree.LimitCheck;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import io.headroom.grid.tree.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A set point for every site, within its range, and the power flow that follows. The flow starts
 * flat, knowing nothing of the solver's voltages, so a point beyond voltage collapse cannot pass.
 *
 * @param flow empty where the power flow has no solution
 */
public record Trial(ConeProgram program, double[] pMw, double[] qMvar, Optional<State> flow) {
  /** An interior-point method leaves a site about this share of its capacity short of a bound. */
  private static final double NEAR_BOUND = 2e-5;

  /** The share of the gate's tolerance that rounding may use up. */
  private static final double ROUNDING_EXCESS = 0.2;

  private static final double STRIDE = 0.125;
  private static final double FINEST_STRIDE = 1e-4;

  /** The dispatch in x. */
  public static Trial of(ConeProgram program, double[] x) {
    return of(program, x, 0);
  }

  /** The dispatch in x, with sites that are all but at a bound put on it if the limits allow. */
  public static Trial rounded(ConeProgram program, double[] x) {
    Trial rounded = of(program, x, NEAR_BOUND);
    return rounded.excess() <= ROUNDING_EXCESS ? rounded : of(program, x, 0);
  }

  /** Every site at the least that it may have, or at this share of its capacity if that is more. */
  public static Trial atShare(ConeProgram program, double share) {
    double[] x = new double[program.variables()];
    for (int u = 0; u < program.units.size(); u++) {
      x[program.unitAt(u)] = share * program.units.get(u).pMax();
    }
    return of(program, x, 0);
  }

  private static Trial of(ConeProgram program, double[] x, double nearBound) {
    Network net = program.network;
    List<Site> sites = net.study.sites();
    double[] p = new double[sites.size()];
    double[] q = new double[sites.size()];
    for (int i = 0; i < p.length; i++) {
      p[i] = program.sites.node(i) >= net.size ? sites.get(i).capacityMw() : 0;
    }
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      if (unit.site() >= 0) {
        Site site = sites.get(unit.site());
        double most = site.capacityMw();
        double least = most * site.minShare().orElse(net.study.minShare());
        double mw = x[program.unitAt(u)] * net.baseMva;
        double margin = nearBound * Math.min(most, program.scales.flow[unit.node()] * net.baseMva);
        mw = mw >= most - margin ? most : mw > least + margin ? mw : least;
        double reach = unit.tangent() * mw;
        p[unit.site()] = mw;
        q[unit.site()] =
            reach > 0
                ? Math.max(-reach, Math.min(reach, x[program.unitAt(u) + 1] * net.baseMva))
                : 0;
      }
    }
    return run(program, p, q);
  }

  private static Trial run(ConeProgram program, double[] pMw, double[] qMvar) {
    PowerFlow flow = new PowerFlow(program.network);
    return new Trial(
        program,
        pMw,
        qMvar,
        flow.solve(program.sites.injection(pMw), program.sites.injection(qMvar)));
  }

  /** Whether the power flow has a solution that keeps every limit. */
  public boolean keepsLimits() {
    return flow.isPresent() && LimitCheck.keeps(flow.get());
  }

  /** How far the worst limit is passed, in multiples of its tolerance; infinity with no flow. */
  public double excess() {
    return flow.isPresent() ? LimitCheck.worstExcess(flow.get()) : Double.POSITIVE_INFINITY;
  }

  /** All sites' active power. */
  public double pvMw() {
    return Arrays.stream(pMw).sum();
  }

  /** PV less the weighted losses; minus infinity where there is no power flow. */
  public double objectiveMw() {
    return flow.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : pvMw() - program.network.study.lossWeight() * flow.get().lossMw();
  }

  /** The program's variables: this power flow, or a flat state where there is none. */
  public double[] variables() {
    Network net = program.network;
    State state = flow.orElseGet(() -> new State(net));
    double[] x = new double[program.variables()];
    for (int k = 0; k < net.size; k++) {
      x[ConeProgram.WIDTH * k + ConeProgram.V] = state.v[k];
      x[ConeProgram.WIDTH * k + ConeProgram.L] = state.l[k];
      x[ConeProgram.WIDTH * k + ConeProgram.P] = state.p[k];
      x[ConeProgram.WIDTH * k + ConeProgram.Q] = state.q[k];
    }
    for (int u = 0; u < program.units.size(); u++) {
      ConeProgram.Unit unit = program.units.get(u);
      boolean regulator = unit.site() < 0;
      x[program.unitAt(u)] = regulator ? 0 : pMw[unit.site()] / net.baseMva;
      x[program.unitAt(u) + 1] =
          regulator ? state.heldQ[unit.node()] : qMvar[unit.site()] / net.baseMva;
    }
    return x;
  }

  /** From this dispatch, which keeps the limits, the best one found on the way to another. */
  public Trial toward(Trial other) {
    // The limits may be broken on the way and kept again later, so look from the far end first.
    double kept = 1;
    Trial best = other;
    while (!best.keepsLimits() && kept > 0) {
      kept -= STRIDE;
      best = between(other, kept);
    }
    for (double stride = STRIDE / 2; kept < 1 && stride >= FINEST_STRIDE; stride /= 2) {
      Trial further = between(other, kept + stride);
      if (further.keepsLimits()) {
        best = further;
        kept += stride;
      }
    }
    return best.objectiveMw() >= objectiveMw() ? best : this;
  }

  private Trial between(Trial other, double way) {
    double[] p = new double[pMw.length];
    double[] q = new double[pMw.length];
    Arrays.setAll(p, i -> pMw[i] + way * (other.pMw[i] - pMw[i]));
    Arrays.setAll(q, i -> qMvar[i] + way * (other.qMvar[i] - qMvar[i]));
    return run(program, p, q);
  }
}
