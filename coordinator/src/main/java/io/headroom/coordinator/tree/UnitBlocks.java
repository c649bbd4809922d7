package io.headroom.coordinator.tree;

import io.headroom.coordinator.tree.Sweeps.Part;

/**
 * The units' part of the Newton system. A unit's change is H⁻¹(dλ − gradient), with H its own 2×2
 * Hessian, so its node sees it as a flexibility: how much more it injects for a higher price.
 */
final class UnitBlocks {
  private final PrimalDual at;
  private final int first;

  /** For each unit, LDLᵀ of H: one over the pivot of p, the multiplier, one over the pivot of q. */
  private final double[] factors;

  /** Each unit's right side, added up since it was factored. */
  private final double[] right;

  UnitBlocks(PrimalDual iterate) {
    at = iterate;
    first = iterate.program.unitAt(0);
    factors = new double[3 * iterate.unitNode.length];
    right = new double[2 * iterate.unitNode.length];
  }

  /** Factors each H, and takes its inverse from its node's block over (λP, λQ). */
  void factor(Part part, double[] weight, double damping, double[] below) {
    Inequalities layout = at.layout;

    for (int u = part.units().from(), end = part.units().to(); u < end; u++) {
      int k = at.unitNode[u];
      double floor = damping / at.program.scales.flow[k];
      double pp = weight[first + 2 * u] + floor;
      double qq = weight[first + 2 * u + 1] + floor;
      double pq = 0;
      // Summed term by term, the determinant loses nothing when one side of the wedge is stiff.
      double determinant = pp * qq;
      double ownP = pp;
      double ownQ = qq;
      int start = layout.firstRange[u];
      for (int range = start; range < layout.firstRange[u + 1]; range++) {
        double w = at.slacks.stiffness[layout.rangeAt + range];
        double onP = layout.rangeOn[2 * range];
        double onQ = layout.rangeOn[2 * range + 1];
        pp += w * onP * onP;
        pq += w * onP * onQ;
        qq += w * onQ * onQ;
        determinant += w * (onP * onP * ownQ + onQ * onQ * ownP);
        for (int other = start; other < range; other++) {
          double cross = onP * layout.rangeOn[2 * other + 1] - onQ * layout.rangeOn[2 * other];
          determinant += w * at.slacks.stiffness[layout.rangeAt + other] * cross * cross;
        }
      }
      boolean both = at.unitMoves[2 * u] * at.unitMoves[2 * u + 1] > 0;
      double perP = at.unitMoves[2 * u] / pp;
      double tilt = pq * perP;
      double perQ = both ? pp / determinant : at.unitMoves[2 * u + 1] / qq;
      factors[3 * u] = perP;
      factors[3 * u + 1] = tilt;
      factors[3 * u + 2] = perQ;
      right[2 * u] = 0;
      right[2 * u + 1] = 0;
      int block = TreeFactors.BLOCK * k + TreeFactors.PRICES;
      below[block] -= perP + tilt * tilt * perQ;
      below[block + 1] += tilt * perQ;
      below[block + 2] -= perQ;
    }
  }

  /** Adds what the units would do at unchanged prices to their nodes' right sides. */
  void reduce(Part part, double[] gradient, double[] carried) {
    for (int u = part.units().from(), end = part.units().to(); u < end; u++) {
      double onP = gradient[first + 2 * u];
      right[2 * u] += onP;
      right[2 * u + 1] += gradient[first + 2 * u + 1];
      double q = (gradient[first + 2 * u + 1] - factors[3 * u + 1] * onP) * factors[3 * u + 2];
      carried[3 * at.unitNode[u] + 1] += onP * factors[3 * u] - factors[3 * u + 1] * q;
      carried[3 * at.unitNode[u] + 2] += q;
    }
  }

  /** Writes each unit's change. */
  void recover(Part part, double[] dx, double[] dPrice) {
    for (int u = part.units().from(), end = part.units().to(); u < end; u++) {
      double gainP = dPrice[2 * at.unitNode[u]] - right[2 * u];
      double gainQ = dPrice[2 * at.unitNode[u] + 1] - right[2 * u + 1];
      double q = (gainQ - factors[3 * u + 1] * gainP) * factors[3 * u + 2];
      dx[first + 2 * u] = gainP * factors[3 * u] - factors[3 * u + 1] * q;
      dx[first + 2 * u + 1] = q;
    }
  }
}
