package io.headroom.coordinator.tree;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.tree.Sweeps.Part;
import java.util.Arrays;

/**
 * The factors of the Newton system, found in O(n) with no fill and no allocation.
 *
 * <p>At each node the linearised cone gives dl, and the voltage drop dv, in terms of other changes.
 * That leaves a symmetric block over eight changes, named by one letter each:
 *
 * <pre>
 * s  the cone's slack     a  the node's λP     t  the parent's v
 * p  the node's P         b  the node's λQ     c  the parent's λP
 * q  the node's Q                              d  the parent's λQ
 * </pre>
 *
 * An entry is named by its two letters. LDLᵀ eliminates s, p, q, a and b in that order, and what
 * remains over (t, c, d) is added to the parent. vs is how dv depends on s, lp how dl depends on p,
 * and so on; hvl and its like are the Hessian over (v, l, P, Q). The arithmetic is unrolled, and a
 * test holds it against the dense system.
 */
final class TreeFactors {
  /** A node's block from below: vv, va, vb, then at PRICES aa, ab, bb. */
  static final int BLOCK = 6;

  static final int PRICES = 3;

  /**
   * Curvature added to every power, over the node's typical flow, for where the objective is flat.
   */
  private static final double DAMPING = 3e-8;

  /** Swelling the diagonal keeps a pivot from cancelling to 0 beside a stiff inequality. */
  private static final double SWELL = 1 + 1e-11;

  // A node's factors: 18 multipliers of L, row by row of Lᵀ from p on, and then these.
  static final int PIVOT = 18;
  static final int ON_V = 22;
  static final int ON_L = 25;
  static final int SHIFT = 28;
  static final int SOLVED = 30;
  static final int STRIDE = 34;

  // What its slack adds, apart so that exact steps never load it: 7 multipliers, and then these.
  static final int SLACK_PIVOT = 7;
  static final int SLACK_ON_V = 8;
  static final int SLACK_ON_L = 9;
  static final int SLACK_SOLVED = 10;
  static final int SLACK_STRIDE = 11;

  final double[] factors;
  final double[] slackFactors;
  final UnitBlocks units;

  private final PrimalDual iterate;
  private final TreeProgram net;
  private final Slacks slacks;
  private final double[] below;

  TreeFactors(PrimalDual iterate) {
    this.iterate = iterate;
    net = iterate.program;
    slacks = iterate.slacks;
    units = new UnitBlocks(iterate);
    factors = new double[STRIDE * net.size];
    slackFactors = new double[SLACK_STRIDE * net.size];
    below = new double[BLOCK * net.nodes];
  }

  /** Factors a part's units, which must come before its nodes. */
  void factorUnits(Part part, Objective objective) {
    Arrays.fill(below, BLOCK * part.nodes().from(), BLOCK * part.nodes().to(), 0);
    units.factor(part, objective.weight(), DAMPING, below);
  }

  /**
   * Factors a node, after all that are below it, and counts its negative pivots. The residuals of
   * its equations go into the right side, and so later aims need no Hessian.
   *
   * @param concave false to leave out the curvature of a cone whose multiplier is negative
   * @param right the right side over the variables
   * @param carried the right side from below, over each node's (v, a, b)
   */
  int factorNode(int k, Objective objective, boolean concave, double[] right, double[] carried) {
    double[] weight = objective.weight();
    double[] coupling = objective.coupling();
    Inequalities layout = iterate.layout;
    double[] f = factors;
    int at = STRIDE * k;
    int own = WIDTH * k;
    int block = BLOCK * k;
    double r = net.r[k];
    double x = net.x[k];
    double z2 = r * r + x * x;
    double perV = 1 / iterate.x[own + V];
    double pOverV = iterate.x[own + P] * perV;
    double qOverV = iterate.x[own + Q] * perV;
    double current = pOverV * pOverV + qOverV * qOverV;
    double y = slacks.z[k];
    double bend = 2 * (y > 0 || concave ? y : 0) * perV;
    double floor = bend + DAMPING / iterate.program.scales.flow[k];

    double hvv =
        weight[own + V]
            + bend * current
            + below[block]
            + slacks.stiffness[layout.lowAt + k]
            + slacks.stiffness[layout.highAt + k];
    double hvl = 0;
    double hvp = -bend * pOverV;
    double hvq = -bend * qOverV;
    double hll = weight[own + L];
    double hlp = 0;
    double hlq = 0;
    double hpp = weight[own + P] + floor;
    double hpq = 0;
    double hqq = weight[own + Q] + floor;
    if (coupling.length > 0) {
      int pair = Objective.PAIRS * k;
      hvl += coupling[pair];
      hvp += coupling[pair + 1];
      hvq += coupling[pair + 2];
      hlp += coupling[pair + 3];
      hlq += coupling[pair + 4];
      hpq += coupling[pair + 5];
    }
    for (int row = layout.firstRow[k]; row < layout.firstRow[k + 1]; row++) {
      double w = slacks.stiffness[layout.rowAt + row];
      double onV = layout.rowOn[WIDTH * row + V];
      double onL = layout.rowOn[WIDTH * row + L];
      double onP = layout.rowOn[WIDTH * row + P];
      double onQ = layout.rowOn[WIDTH * row + Q];
      hvv += w * onV * onV;
      hvl += w * onV * onL;
      hvp += w * onV * onP;
      hvq += w * onV * onQ;
      hll += w * onL * onL;
      hlp += w * onL * onP;
      hlq += w * onL * onQ;
      hpp += w * onP * onP;
      hpq += w * onP * onQ;
      hqq += w * onQ * onQ;
    }

    double vt = 1 / (1 - z2 * current);
    double vs = -z2 * vt;
    double vp = 2 * (r - z2 * pOverV) * vt;
    double vq = 2 * (x - z2 * qOverV) * vt;
    double lt = -current * vt;
    double ls = vt;
    double lp = 2 * pOverV - current * vp;
    double lq = 2 * qOverV - current * vq;
    double va = net.g[k] + below[block + 1];
    double vb = below[block + 2] - net.b[k];
    double drop = iterate.mismatch[3 * k + 2];
    double v0 = vs * slacks.residual[k] - vt * drop;
    double l0 = ls * slacks.residual[k] - lt * drop;
    int up = net.parent[k];
    right[own + V] += hvv * v0 + hvl * l0;
    right[own + L] += hvl * v0 + hll * l0;
    right[own + P] += hvp * v0 + hlp * l0;
    right[own + Q] += hvq * v0 + hlq * l0;
    carried[3 * k + 1] += iterate.mismatch[3 * k] + va * v0;
    carried[3 * k + 2] += iterate.mismatch[3 * k + 1] + vb * v0;
    carried[3 * up + 1] += r * l0;
    carried[3 * up + 2] += x * l0;
    f[at + ON_V] = vp;
    f[at + ON_V + 1] = vq;
    f[at + ON_V + 2] = vt;
    f[at + ON_L] = lp;
    f[at + ON_L + 1] = lq;
    f[at + ON_L + 2] = lt;
    f[at + SHIFT] = v0;
    f[at + SHIFT + 1] = l0;
    f[at + SOLVED] = 0;
    f[at + SOLVED + 1] = 0;
    f[at + SOLVED + 2] = 0;
    f[at + SOLVED + 3] = 0;

    double onV = hvv * vp + hvl * lp + hvp;
    double onL = hvl * vp + hll * lp + hlp;
    double pp = onV * vp + onL * lp + hvp * vp + hlp * lp + hpp;
    double pq = onV * vq + onL * lq + hvq * vp + hlq * lp + hpq;
    double pt = onV * vt + onL * lt;
    onV = hvv * vq + hvl * lq + hvq;
    onL = hvl * vq + hll * lq + hlq;
    double qq = onV * vq + onL * lq + hvq * vq + hlq * lq + hqq;
    double qt = onV * vt + onL * lt;
    double tt = (hvv * vt + 2 * hvl * lt) * vt + hll * lt * lt;
    double pa = va * vp + 1;
    double pb = vb * vp;
    double pc = r * lp - 1;
    double pd = x * lp;
    double qa = va * vq;
    double qb = vb * vq + 1;
    double qc = r * lq;
    double qd = x * lq - 1;
    double aa = below[block + PRICES];
    double ab = below[block + PRICES + 1];
    double bb = below[block + PRICES + 2];
    double ta = va * vt;
    double tb = vb * vt;
    double tc = r * lt;
    double td = x * lt;

    pp *= SWELL;
    qq *= SWELL;
    aa *= SWELL;
    bb *= SWELL;

    double m;
    double ac = 0;
    double ad = 0;
    double bc = 0;
    double bd = 0;
    double cc = 0;
    double cd = 0;
    double dd = 0;
    int negative = 0;
    if (!slacks.exact()) {
      double[] g = slackFactors;
      int on = SLACK_STRIDE * k;
      g[on + SLACK_ON_V] = vs;
      g[on + SLACK_ON_L] = ls;
      g[on + SLACK_SOLVED] = 0;
      onV = hvv * vs + hvl * ls;
      onL = hvl * vs + hll * ls;
      double ss = SWELL * (onV * vs + onL * ls + slacks.stiffness[k]);
      double sp = onV * vp + onL * lp + hvp * vs + hlp * ls;
      double sq = onV * vq + onL * lq + hvq * vs + hlq * ls;
      double st = onV * vt + onL * lt;
      double sa = va * vs;
      double sb = vb * vs;
      double sc = r * ls;
      double sd = x * ls;
      double perS = 1 / ss;
      g[on + SLACK_PIVOT] = perS;
      m = sp * perS;
      g[on + 0] = m;
      pp -= m * sp;
      pq -= m * sq;
      pa -= m * sa;
      pb -= m * sb;
      pt -= m * st;
      pc -= m * sc;
      pd -= m * sd;
      m = sq * perS;
      g[on + 1] = m;
      qq -= m * sq;
      qa -= m * sa;
      qb -= m * sb;
      qt -= m * st;
      qc -= m * sc;
      qd -= m * sd;
      m = sa * perS;
      g[on + 2] = m;
      aa -= m * sa;
      ab -= m * sb;
      ta -= m * st;
      ac = -m * sc;
      ad = -m * sd;
      m = sb * perS;
      g[on + 3] = m;
      bb -= m * sb;
      tb -= m * st;
      bc = -m * sc;
      bd = -m * sd;
      m = st * perS;
      g[on + 4] = m;
      tt -= m * st;
      tc -= m * sc;
      td -= m * sd;
      m = sc * perS;
      g[on + 5] = m;
      cc = -m * sc;
      cd = -m * sd;
      m = sd * perS;
      g[on + 6] = m;
      dd = -m * sd;
      negative = negative(perS);
    }

    double perP = 1 / pp;
    f[at + PIVOT] = perP;
    m = pq * perP;
    f[at + 0] = m;
    qq -= m * pq;
    qa -= m * pa;
    qb -= m * pb;
    qt -= m * pt;
    qc -= m * pc;
    qd -= m * pd;
    m = pa * perP;
    f[at + 1] = m;
    aa -= m * pa;
    ab -= m * pb;
    ta -= m * pt;
    ac -= m * pc;
    ad -= m * pd;
    m = pb * perP;
    f[at + 2] = m;
    bb -= m * pb;
    tb -= m * pt;
    bc -= m * pc;
    bd -= m * pd;
    m = pt * perP;
    f[at + 3] = m;
    tt -= m * pt;
    tc -= m * pc;
    td -= m * pd;
    m = pc * perP;
    f[at + 4] = m;
    cc -= m * pc;
    cd -= m * pd;
    m = pd * perP;
    f[at + 5] = m;
    dd -= m * pd;

    double perQ = 1 / qq;
    f[at + PIVOT + 1] = perQ;
    m = qa * perQ;
    f[at + 6] = m;
    aa -= m * qa;
    ab -= m * qb;
    ta -= m * qt;
    ac -= m * qc;
    ad -= m * qd;
    m = qb * perQ;
    f[at + 7] = m;
    bb -= m * qb;
    tb -= m * qt;
    bc -= m * qc;
    bd -= m * qd;
    m = qt * perQ;
    f[at + 8] = m;
    tt -= m * qt;
    tc -= m * qc;
    td -= m * qd;
    m = qc * perQ;
    f[at + 9] = m;
    cc -= m * qc;
    cd -= m * qd;
    m = qd * perQ;
    f[at + 10] = m;
    dd -= m * qd;

    double perA = 1 / aa;
    f[at + PIVOT + 2] = perA;
    m = ab * perA;
    f[at + 11] = m;
    bb -= m * ab;
    tb -= m * ta;
    bc -= m * ac;
    bd -= m * ad;
    m = ta * perA;
    f[at + 12] = m;
    tt -= m * ta;
    tc -= m * ac;
    td -= m * ad;
    m = ac * perA;
    f[at + 13] = m;
    cc -= m * ac;
    cd -= m * ad;
    m = ad * perA;
    f[at + 14] = m;
    dd -= m * ad;

    double perB = 1 / bb;
    f[at + PIVOT + 3] = perB;
    m = tb * perB;
    f[at + 15] = m;
    tt -= m * tb;
    tc -= m * bc;
    td -= m * bd;
    m = bc * perB;
    f[at + 16] = m;
    cc -= m * bc;
    cd -= m * bd;
    m = bd * perB;
    f[at + 17] = m;
    dd -= m * bd;

    int above = BLOCK * up;
    below[above] += tt;
    below[above + 1] += tc;
    below[above + 2] += td;
    below[above + PRICES] += cc;
    below[above + PRICES + 1] += cd;
    below[above + PRICES + 2] += dd;
    return negative + negative(perP) + negative(perQ) + negative(perA) + negative(perB);
  }

  private static int negative(double pivot) {
    return (int) (Double.doubleToRawLongBits(pivot) >>> 63);
  }
}
