package io.headroom.coordinator.admm;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.gate.Answer;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.tree.TreeSolver;
import io.headroom.protocol.AgentRule;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;

/** The coordinator's half of each round: check the residuals, then solve the upper level again. */
public final class Admm implements Iteration<Answer> {
  /** The upper level's accuracy starts loose, and follows this share of the squared residuals. */
  private static final double FIRST_ACCURACY = 0.1;

  private static final double ACCURACY_SHARE = 0.03;

  /**
   * The barrier itself invents current, so the accuracy tightens even where the residuals do not.
   */
  private static final double TIGHTENING = 0.3;

  private static final double PAPER_ACCURACY = 1e-7;
  private static final double FINEST_ACCURACY = 1e-8;

  /** Where a search found no dispatch within the limits, the rounds get this long to find one. */
  private static final int DOUBT_ROUND = 12;

  private static final double DOUBT_RESIDUAL = 1e-3;

  private final ConeProgram program;
  private final SolverSettings settings;
  private final UpperLevel upper;
  private final Feasibility feasibility;
  private final History history;
  private final boolean auxiliary;
  private final Consensus consensus;
  private final Gate gate;
  private final Start start;

  private double[] x;
  private double[] points;
  private double[] pointsBefore;

  /** The states that the open proposal was made from. */
  private final double[] statesBefore;

  private double accuracy;
  private boolean proposed;

  /** Closing it closes the upper level. */
  public Admm(
      Consensus consensus,
      Start start,
      UpperLevel upper,
      Feasibility feasibility,
      History history,
      boolean auxiliary) {
    this.consensus = consensus;
    this.start = start;
    this.upper = upper;
    this.feasibility = feasibility;
    this.history = history;
    this.auxiliary = auxiliary;
    program = consensus.program();
    settings = consensus.settings();
    gate = new Gate(program, settings, !start.warm());
    x = start.x();
    points = consensus.points(x);
    pointsBefore = points;
    statesBefore = start.states().clone();
    accuracy =
        settings.paper() ? PAPER_ACCURACY : start.warm() ? Start.WARM_ACCURACY : FIRST_ACCURACY;
  }

  @Override
  public Step<Answer> advance(double[] states, boolean fresh) {
    boolean near = false;
    if (proposed) {
      Residuals residuals =
          settings.paper()
              ? Residuals.paper(pointsBefore, points, states)
              : Residuals.scaled(program.scales, statesBefore, states);
      if (!Double.isFinite(residuals.worst())) {
        return new Done<>(abandon("the rounds diverged"));
      }
      history.add(program, x, residuals);
      Optional<Answer> end =
          fresh ? gate.check(x, residuals, () -> treeNear(states)) : Optional.empty();
      end = end.or(() -> reasonToStop(residuals, fresh).map(this::abandon));
      if (end.isPresent()) {
        return new Done<>(end.get());
      }
      near = residuals.worst() <= gate.tolerance();
      double squared =
          residuals.primal() * residuals.primal() + residuals.dual() * residuals.dual();
      double least =
          Math.max(FINEST_ACCURACY, ACCURACY_SHARE * gate.tolerance() * gate.tolerance());
      accuracy =
          Math.min(
              accuracy, Math.max(least, Math.min(TIGHTENING * accuracy, ACCURACY_SHARE * squared)));
    }
    double[] next = x.clone();
    if (upper.solve(consensus.objective(states, x, points), accuracy, next)
        != UpperLevel.Verdict.SOLVED) {
      return new Done<>(abandon(upper.failure()));
    }
    x = next;
    System.arraycopy(states, 0, statesBefore, 0, statesBefore.length);
    pointsBefore = points;
    points = consensus.points(x);
    proposed = true;
    return new Propose<>(points, near);
  }

  @Override
  public Answer abandon(String reason) {
    return Answer.unfinished(feasibility, reason, proposed ? Optional.of(x) : Optional.empty());
  }

  private Optional<String> reasonToStop(Residuals residuals, boolean fresh) {
    int round = history.rounds().size();
    if (round >= settings.maxRounds()) {
      return Optional.of("it reached the limit of " + round + (round == 1 ? " round" : " rounds"));
    }
    if (fresh && gate.hopeless(residuals)) {
      return Optional.of(
          "the rounds converged to a point beyond voltage collapse, which a power flow does not reach");
    }
    boolean stuck =
        round >= DOUBT_ROUND && residuals.primal() > DOUBT_RESIDUAL && !settings.paper();
    return stuck && feasibility.infeasible()
        ? Optional.of("the agents and the coordinator cannot agree")
        : Optional.empty();
  }

  /** The finish needs the tree's multipliers; after another solver, the tree solves one round. */
  private Optional<TreeSolver> treeNear(double[] states) {
    if (upper instanceof TreeSolver tree) {
      return Optional.of(tree);
    }
    TreeSolver tree = TreeSolver.forRounds(program);
    UpperLevel.Verdict verdict =
        tree.solve(consensus.objective(states, x, points), accuracy, x.clone());
    return verdict == UpperLevel.Verdict.SOLVED ? Optional.of(tree) : Optional.empty();
  }

  @Override
  public int agents() {
    return program.network.size;
  }

  @Override
  public int parent(int agent) {
    int parent = program.network.parent[agent];
    return parent < agents() ? parent : -1;
  }

  @Override
  public String bus(int agent) {
    return program.network.bus(agent).id();
  }

  @Override
  public AgentRule rule() {
    return consensus.rule();
  }

  @Override
  public double[] initialStates() {
    return start.states().clone();
  }

  @Override
  public boolean auxiliary() {
    return auxiliary;
  }

  @Override
  public String fingerprint() {
    return Fingerprint.of(program, settings);
  }

  @Override
  public double[] snapshot() {
    double[] scalars = {proposed ? 1 : 0, accuracy, gate.tolerance()};
    List<double[]> parts =
        List.of(scalars, x, pointsBefore, statesBefore, history.snapshot(), upper.snapshot());
    DoubleBuffer out =
        DoubleBuffer.allocate(parts.stream().mapToInt(part -> 1 + part.length).sum());
    parts.forEach(part -> out.put(part.length).put(part));
    return out.array();
  }

  @Override
  public void restore(double[] snapshot) {
    DoubleBuffer in = DoubleBuffer.wrap(snapshot);
    double[] scalars = next(in);
    proposed = scalars[0] != 0;
    accuracy = scalars[1];
    gate.restore(scalars[2]);
    x = next(in);
    points = consensus.points(x);
    pointsBefore = next(in);
    System.arraycopy(next(in), 0, statesBefore, 0, statesBefore.length);
    history.restore(next(in));
    upper.restore(next(in));
  }

  @Override
  public void close() {
    upper.close();
  }

  private static double[] next(DoubleBuffer in) {
    double[] part = new double[(int) in.get()];
    in.get(part);
    return part;
  }
}
