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

  /** A solve that takes more steps than this may suffer from rounding, and refines each one. */
  private static final int PLAIN_STEPS = 10;

  private static final int REFINEMENTS = 2;
  private static final double TO_BOUNDARY = 0.99;

  /** The steps aim at no less than this share of the gap allowed: a smaller one only jams them. */
  private static final double LEAST_AIM = 0.3;

  /** A row that binds has about this many times the mean of all rows' multipliers. */
  private static final double BINDING_MULTIPLIER = 20;

  /** Dampings, as a share of the price level for a move over a choice's whole size. */
  private static final double LEAST_DAMPING = 1e-7;

  private static final double FIRST_DAMPING = 1e-4;
  private static final double MOST_DAMPING = 1e9;

  /** A step cut to less than this share was too long, and its predictor is trusted less. */
  private static final double CUT_SHORT = 0.3;

  /** After some steps whose two shares multiply to less than this, the gap is widened. */
  private static final double JAMMED = 0.01;

  private static final int JAMMED_STEPS = 3;
  private static final double WIDENING = 30;
  private static final double WIDEST_GAP = 100;

  /** Curvature leaves about this share of a full step's gain to the next. */
  private static final double LEFT_BY_FULL_STEP = 0.03;

  private final TileSystem newton;
  private final double[] step;

  /** The Newton system as it was before it was factored, with a step's right side. */
  private final TileSystem unfactored;

  private final double[] error;
  private boolean refining;
  private int steps;
  private double damping;
  private double primalShare;
  private double dualShare;

  /** A method for programs of a pattern's last stage. */
  public InteriorPoint(TilePattern pattern, int lastStage) {
    newton = new TileSystem(pattern, lastStage);
    step = new double[newton.linear.length];
    unfactored = new TileSystem(pattern, lastStage);
    error = new double[step.length];
  }

  /** The steps taken so far. */
  public int steps() {
    return steps;
  }

  /** It also takes programs that are not convex, and then finds a local optimum. */
  @Override
  public Optional<String> solve(Program program, double[] v, double distance, double accuracy) {
    centre(program, v, distance);
    return converge(program, v, accuracy)
        ? Optional.empty()
        : Optional.of("the interior-point method stalled");
  }

  private static void centre(Program program, double[] v, double distance) {
    double typical = program.costUnit() / Math.max(1, products(program.rows()));
    List<SlackRow> rows = program.rows();
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).centre(v, distance * typical, BINDING_MULTIPLIER * typical, program.costUnit());
    }
  }

  private boolean converge(Program program, double[] v, double accuracy) {
    double allowed = accuracy * program.costUnit();
    double unsettled = Double.POSITIVE_INFINITY;
    int shortSteps = 0;
    damping = 0;
    for (int taken = 0; ; taken++) {
      refining = taken >= PLAIN_STEPS;
      double residual = evaluate(program, v);
      double gap = gap(program.rows(), 0, 0);
      double allowance = allowed + accuracy * excessCost(program.rows());
      if (gap <= allowance && residual <= accuracy && unsettled <= allowance) {
        return true;
      }
      if (taken == MOST_STEPS || !Double.isFinite(gap + residual) || !factor(program, v)) {
        return false;
      }
      unsettled = advance(program, v, gap, LEAST_AIM * allowance);
      steps++;
      shortSteps = primalShare * dualShare < JAMMED ? shortSteps + 1 : 0;
      if (shortSteps == JAMMED_STEPS && gap < WIDEST_GAP * program.costUnit()) {
        // The gap closed before the multipliers had grown to their size.
        centre(program, v, WIDENING * gap / program.costUnit());
        shortSteps = 0;
      }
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
    List<SlackRow> rows = program.rows();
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
    if (Math.min(primalShare, dualShare) > CUT_SHORT) {
      damping = damping > 4 * LEAST_DAMPING ? damping / 4 : 0;
    }
    while (damping < MOST_DAMPING) {
      List<SlackRow> rows = program.rows();
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).stamp(newton);
      }
      for (int variable : program.pinned()) {
        newton.addDiagonal(variable, PIN);
      }
      double pull = program.priceLevel() * (LEAST_DAMPING + damping);
      for (int i = 0; i < program.choices().length; i++) {
        newton.addDiagonal(program.choices()[i], pull / program.sizes()[i]);
      }
      if (refining) {
        unfactored.copyFrom(newton);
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
    List<SlackRow> rows = program.rows();
    direct(rows, 0, 0, 1);
    double left = gap > 0 ? gap(rows, primalShare, dualShare) / gap : 0;
    double aim = Math.max(Math.min(gap, leastGap), Math.min(1, left * left * left) * gap);
    // A step that only centres has none of the predictor's second-order terms.
    double forward = gap > 0 ? 1 - aim / gap : 0;
    double trust = Math.min(1, Math.min(primalShare, dualShare) / CUT_SHORT);
    direct(rows, aim / Math.max(1, products(rows)), trust * forward, TO_BOUNDARY);
    double decrement = 0;
    for (int i = 0; i < step.length; i++) {
      decrement += newton.linear[i] * step[i];
      v[i] += primalShare * step[i];
    }
    for (int variable : program.multipliers()) {
      v[variable] += (dualShare - primalShare) * step[variable];
    }
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).move(primalShare, dualShare);
    }
    return Math.abs(decrement) * Math.max(LEFT_BY_FULL_STEP, 1 - Math.min(primalShare, dualShare));
  }

  /** Finds the step that aims at μ, and the shares of it that stay inside. */
  private void direct(List<SlackRow> rows, double mu, double correction, double toBoundary) {
    System.arraycopy(newton.linear, 0, step, 0, step.length);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).aim(mu, correction, step);
    }
    solveStep();
    double primalUse = toBoundary;
    double dualUse = toBoundary;
    for (int i = 0; i < rows.size(); i++) {
      SlackRow row = rows.get(i);
      row.follow(step);
      primalUse = Math.max(primalUse, row.primalUse());
      dualUse = Math.max(dualUse, row.dualUse());
    }
    primalShare = toBoundary / primalUse;
    dualShare = toBoundary / dualUse;
  }

  private void solveStep() {
    System.arraycopy(step, 0, unfactored.linear, 0, step.length);
    newton.solve(step);
    for (int sweep = 0; refining && sweep < REFINEMENTS; sweep++) {
      unfactored.gradient(step, error);
      newton.solve(error);
      for (int i = 0; i < step.length; i++) {
        step[i] += error[i];
      }
    }
  }

  private static double gap(List<SlackRow> rows, double primal, double dual) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += rows.get(i).gap(primal, dual);
    }
    return sum;
  }

  private static double excessCost(List<SlackRow> rows) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += rows.get(i).excess() * rows.get(i).multiplier();
    }
    return sum;
  }

  private static int products(List<SlackRow> rows) {
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      count += rows.get(i).products();
    }
    return count;
  }
}
