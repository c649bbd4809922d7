package io.headroom.engine.schedule.tree;

import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;

/**
 * The exact derivatives of the losses by the power fed in at each node, from the adjoint of the
 * power flow. With λ and μ those derivatives, ν the multiplier of a node's voltage equation, and ↑
 * for its parent:
 *
 * <pre>
 * c = r·(1 − λ↑) − x·μ↑ + z²·ν
 * λ = λ↑ − 2r·ν + 2c·P/v
 * μ = μ↑ − 2x·ν + 2c·Q/v
 * ν = Σ_children ν + g·λ − b·μ − lossG + c·l/v,  or at a regulator  μ = 0
 * </pre>
 *
 * From the leaves up, each ν is expressed as ν0 + ν1·λ↑ + ν2·μ↑. At a source λ and μ are 0.
 */
final class MarginalLosses {
  final double[] byP;
  final double[] byQ;

  MarginalLosses(State s) {
    Network net = s.network;
    byP = new double[net.nodes];
    byQ = new double[net.nodes];
    // A node's three terms are the sum of its children's until its own turn comes.
    double[] nu = new double[3 * net.nodes];
    for (int k = net.size - 1; k >= 0; k--) {
      double r = net.r[k];
      double x = net.x[k];
      boolean held = net.heldV[k] != 0;
      // The last equation as 0 = fixed + onLambda·λ + onMu·μ + onC·c − own·ν.
      double fixed = held ? 0 : nu[3 * k] - net.lossG[k];
      double onLambda = held ? 0 : nu[3 * k + 1] + net.g[k];
      double onMu = held ? 1 : nu[3 * k + 2] - net.b[k];
      double onC = ((held ? 0 : s.l[k]) + 2 * (onLambda * s.p[k] + onMu * s.q[k])) / s.v[k];
      double pivot = (held ? 0 : 1) + 2 * (r * onLambda + x * onMu) - onC * (r * r + x * x);
      nu[3 * k] = (fixed + onC * r) / pivot;
      nu[3 * k + 1] = (onLambda - onC * r) / pivot;
      nu[3 * k + 2] = (onMu - onC * x) / pivot;
      for (int term = 0; term < 3; term++) {
        nu[3 * net.parent[k] + term] += nu[3 * k + term];
      }
    }
    for (int k = 0; k < net.size; k++) {
      double r = net.r[k];
      double x = net.x[k];
      double lambda = byP[net.parent[k]];
      double mu = byQ[net.parent[k]];
      double own = nu[3 * k] + nu[3 * k + 1] * lambda + nu[3 * k + 2] * mu;
      double c = r * (1 - lambda) - x * mu + (r * r + x * x) * own;
      byP[k] = lambda - 2 * r * own + 2 * c * s.p[k] / s.v[k];
      byQ[k] = mu - 2 * x * own + 2 * c * s.q[k] / s.v[k];
    }
  }
}
