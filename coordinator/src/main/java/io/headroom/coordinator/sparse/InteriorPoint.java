package io.headroom.coordinator.sparse;

import java.util.List;
import java.util.Optional;

/**
 * A primal-dual interior-point method with Mehrotra's predictor and corrector. Where the program is
 * not convex, the pivots' signs show it, and the choices are damped until the step leads downhill.
 * A step allocates nothing.
 */
public final class InteriorPoint implements ConvexSolver {
  /** On the diagonal, this keeps a variable where it is. */
  static final double PIN = 1e40;

  private static final int MOST_STEPS = 100;
  private static final double TO_BOUNDARY = 0.99;
  private static final double LEAST_DAMPING = 1e-7;
  private static final double FIRST_DAMPING = 1e-4;
  private static final double MOST_DAMPING = 1e9;
  private static final double BLOCKED = 0.3;
  private static final double DUP = 1;
  private static final double LAM = 1;
  private static final double ZETA = 1;
  private static final double SAME = 0;
  private static final double CORR = 1;
  private static final double FLOOR = 0.3;

  private final TileSystem newton;
  private final double[] step;
  private int steps;
  private double damping;
  private double primalShare;
  private double dualShare;

  /** A method for programs of a pattern's last stage. */
  public InteriorPoint(TilePattern pattern, int lastStage) {
    newton = new TileSystem(pattern, lastStage);
    step = new double[newton.linear.length];
  }

  /** The steps taken so far. */
  public int steps() {
    return steps;
  }

  /** It also takes programs that are not convex, and then finds a local optimum. */
  @Override
  public Optional<String> solve(Program program, double[] v, double distance, double accuracy) {
    double typical = program.costUnit() / Math.max(1, products(program.rows()));
    for (Row row : program.rows()) {
      row.centre(v, distance * typical, ZETA * typical, program.costUnit());
    }
    if (converge(program, v, accuracy)) {
      return Optional.empty();
    }
    return Optional.of("the interior-point method stalled");
  }

  private boolean converge(Program program, double[] v, double accuracy) {
    double allowed = accuracy * program.costUnit();
    double unsettled = Double.POSITIVE_INFINITY;
    damping = 0;
    for (int taken = 0; ; taken++) {
      double residual = evaluate(program, v);
      double gap = gap(program.rows(), 0, 0);
      double allowance = allowed + accuracy * excessCost(program.rows());
      if (gap <= allowance && residual <= accuracy && unsettled <= allowance) {
        return true;
      }
      if (taken == MOST_STEPS || !Double.isFinite(gap + residual) || !factor(program, v)) {
        return false;
      }
      unsettled = advance(program, v, gap, FLOOR * allowance);
      steps++;
    }
  }

  /**
   * Puts the Lagrangian's Hessian and gradient into the Newton system; gives the worst residual.
   */
  private double evaluate(Program program, double[] v) {
    newton.copyFrom(program.quadratic());
    program.quadratic().gradient(v, newton.linear);
    program.curved().addTo(v, newton);
    double worst = 0;
    List<Row> rows = program.rows();
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).evaluate(v, newton.linear);
      worst = Math.max(worst, Math.abs(rows.get(i).residual()));
    }
    for (int variable : program.pinned()) {
      newton.linear[variable] = 0;
    }
    double imbalance = 0;
    for (int variable : program.multipliers()) {
      imbalance += Math.abs(newton.linear[variable]);
    }
    return Math.max(worst, imbalance / program.size());
  }

  /** Factors with the least damping that leaves one negative pivot for each equation. */
  private boolean factor(Program program, double[] v) {
    // A step that the bounds cut short was too long already.
    if (Math.min(primalShare, dualShare) > BLOCKED) {
      damping = damping > 4 * LEAST_DAMPING ? damping / 4 : 0;
    } else {
      damping *= DUP;
    }
    while (damping < MOST_DAMPING) {
      List<Row> rows = program.rows();
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).stamp(newton);
      }
      for (int variable : program.pinned()) {
        newton.addDiagonal(variable, PIN);
      }
      for (int i = 0; i < program.choices().length; i++) {
        newton.addDiagonal(
            program.choices()[i],
            program.priceLevel() * (LEAST_DAMPING + damping) / program.sizes()[i]);
      }
      int negative = newton.factor();
      if (negative >= 0 && negative <= program.multipliers().length) {
        return true;
      }
      damping = damping == 0 ? FIRST_DAMPING : 8 * damping;
      evaluate(program, v);
    }
    return false;
  }

  /** Takes one step, and estimates the objective that it left to be gained outside the gap. */
  private double advance(Program program, double[] v, double gap, double leastGap) {
    List<Row> rows = program.rows();
    direct(rows, 0, 0, 1);
    double left = gap > 0 ? gap(rows, primalShare, dualShare) / gap : 0;
    double aim = Math.max(Math.min(gap, leastGap), Math.min(1, left * left * left) * gap);
    double trust = Math.min(primalShare, dualShare);
    direct(
        rows,
        aim / Math.max(1, products(rows)),
        Math.min(1, CORR * trust) * (gap > 0 ? 1 - aim / gap : 0),
        TO_BOUNDARY);
    double decrement = 0;
    for (int i = 0; i < step.length; i++) {
      decrement += newton.linear[i] * step[i];
      v[i] += primalShare * step[i];
    }
    if (LAM > 0)
      for (int variable : program.multipliers()) {
        v[variable] += (dualShare - primalShare) * step[variable];
      }
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).move(primalShare, dualShare);
    }
    return Math.abs(decrement) * Math.max(0.03, 1 - Math.min(primalShare, dualShare));
  }

  /** Finds the step that aims at μ, and the shares of it that stay inside. */
  private void direct(List<Row> rows, double mu, double correction, double toBoundary) {
    System.arraycopy(newton.linear, 0, step, 0, step.length);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).aim(mu, correction, step);
    }
    newton.solve(step);
    double primalUse = toBoundary;
    double dualUse = toBoundary;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      row.follow(step);
      primalUse = Math.max(primalUse, row.primalUse());
      dualUse = Math.max(dualUse, row.dualUse());
    }
    primalShare = toBoundary / primalUse;
    dualShare = toBoundary / dualUse;
    if (SAME > 0) primalShare = dualShare = Math.min(primalShare, dualShare);
  }

  private static double gap(List<Row> rows, double primal, double dual) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += rows.get(i).gap(primal, dual);
    }
    return sum;
  }

  private static double excessCost(List<Row> rows) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += rows.get(i).excess() * rows.get(i).multiplier();
    }
    return sum;
  }

  private static int products(List<Row> rows) {
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      count += rows.get(i).products();
    }
    return count;
  }
}
