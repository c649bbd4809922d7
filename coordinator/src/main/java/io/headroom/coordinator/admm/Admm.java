package io.headroom.coordinator.admm;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.coordinator.gate.Conclusion;
import io.headroom.coordinator.gate.Feasibility;
import io.headroom.coordinator.gate.Gate;
import io.headroom.coordinator.gate.StopCause;
import io.headroom.grid.model.Digest;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;
import io.headroom.result.StopReason;
import java.nio.DoubleBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The coordinator's half of each round: measure, judge, tighten, solve. */
public final class Admm implements Iteration<Conclusion> {
  /**
   * The barrier itself invents current, so the accuracy tightens even where the residuals do not.
   */
  private static final double TIGHTENING = 0.3;

  private static final double FINEST_ACCURACY = 1e-8;

  /** Where a search found no dispatch within the limits, the rounds get this long to find one. */
  private static final int DOUBT_ROUND = 12;

  private static final double[] NONE = {};

  private final Consensus consensus;
  private final Feasibility feasibility;
  private final SolverSettings settings;
  private final Preset preset;
  private final Deadline deadline;
  private final History history;
  private final boolean auxiliary;
  private Gate gate;
  private double[] x;
  private double[] points;

  /** The proposal before the open one, and the states that the open one was made from. */
  private double[] pointsBefore = NONE;

  private double[] statesBefore = NONE;

  private double accuracy;
  private boolean proposed;

  /** Closing it closes the consensus. */
  public Admm(
      Consensus consensus,
      Feasibility feasibility,
      SolverSettings settings,
      Deadline deadline,
      History history,
      boolean auxiliary) {
    this.consensus = consensus;
    this.feasibility = feasibility;
    this.settings = settings;
    this.deadline = deadline;
    this.history = history;
    this.auxiliary = auxiliary;
    preset = Preset.of(settings, feasibility.formulation());
    gate = new Gate(feasibility.formulation(), preset, preset.tolerance());
    x = consensus.firstVariables();
    points = consensus.points(x);

    accuracy = consensus.firstAccuracy();
  }

  @Override
  public Step<Conclusion> advance(double[] states, boolean fresh) {
    if (!proposed) {
      return solve(states, false);
    }
    Residuals residuals = measure(states);
    Optional<Conclusion> end = judge(residuals, states, fresh);
    if (end.isPresent()) {
      return done(end.get());
    }
    tighten(residuals);
    return solve(states, gate.opensAt(residuals, history.stalled()));
  }

  /** It lets go of the round before, because the finish needs the memory. */
  private Residuals measure(double[] states) {
    Residuals residuals = consensus.residuals(pointsBefore, points, statesBefore, states);
    pointsBefore = NONE;
    statesBefore = NONE;
    return residuals;
  }

  private Optional<Conclusion> judge(Residuals residuals, double[] states, boolean fresh) {
    if (!Double.isFinite(residuals.worst())) {
      return giveUp(StopReason.DIVERGED, "the rounds diverged");
    }
    int round = history.add(feasibility.formulation(), x, residuals);
    if (fresh && gate.opensAt(residuals, history.stalled())) {
      List<Optimum> optima =
          preset.finish() ? consensus.finish(states, x, points, accuracy) : List.of();
      Optional<Conclusion> passed = gate.check(x, residuals, optima);
      if (passed.isPresent()) {
        return passed;
      }
    }
    if (deadline.passed()) {
      return Optional.of(unfinished(StopCause.OUT_OF_TIME));
    }
    if (round >= settings.maxRounds()) {
      return giveUp(
          StopReason.ROUND_LIMIT,
          "it reached the limit of " + round + (round == 1 ? " round" : " rounds"));
    }
    if (fresh && gate.settled(residuals)) {
      return Optional.of(unfinished(gate.rejection(x)));
    }
    boolean stuck = round >= DOUBT_ROUND && residuals.primal() > Preset.CONVERGED;
    boolean hopeless =
        stuck
            && !preset.trustsResiduals()
            && feasibility.infeasible()
            && !Candidate.of(feasibility.formulation(), x).keepsLimits();
    return hopeless ? Optional.of(Conclusion.infeasible(feasibility)) : Optional.empty();
  }

  private void tighten(Residuals residuals) {
    double squared = residuals.primal() * residuals.primal() + residuals.dual() * residuals.dual();
    double share = consensus.accuracyShare();
    double least = Math.max(FINEST_ACCURACY, share * gate.tolerance() * gate.tolerance());
    double wanted = Math.min(TIGHTENING * accuracy, share * squared);
    accuracy = Math.min(accuracy, Math.max(least, wanted));
  }

  private Step<Conclusion> solve(double[] states, boolean nearGate) {
    Attempt attempt = consensus.solve(states, x, points, accuracy);
    if (attempt instanceof Attempt.Failed failed) {
      return done(unfinished(StopCause.of(failed, deadline)));
    }
    x = ((Attempt.Solved) attempt).x();
    statesBefore = states.clone();
    pointsBefore = points;
    points = consensus.points(x);
    proposed = true;
    return new Propose<>(points, nearGate);
  }

  private static Step<Conclusion> done(Conclusion end) {
    return new Done<>(end, end.stop().reason() == StopReason.TIME_LIMIT);
  }

  private Optional<Conclusion> giveUp(StopReason reason, String clause) {
    return Optional.of(unfinished(new StopCause(reason, clause)));
  }

  private Conclusion unfinished(StopCause stop) {
    return Conclusion.unfinished(feasibility, stop, proposed ? Optional.of(x) : Optional.empty());
  }

  @Override
  public Conclusion abandon(String reason) {
    return unfinished(new StopCause(StopReason.TIME_LIMIT, reason));
  }

  @Override
  public int agents() {
    return widths().agents();
  }

  @Override
  public Widths widths() {
    return consensus.widths();
  }

  @Override
  public int parent(int agent) {
    return consensus.parent(agent);
  }

  @Override
  public String bus(int agent) {
    return consensus.bus(agent);
  }

  @Override
  public AgentRule rule() {
    return consensus.rule();
  }

  @Override
  public double[] initialStates() {
    return consensus.firstStates();
  }

  @Override
  public boolean auxiliary() {
    return auxiliary;
  }

  /** Limits on rounds and time are left out, so that a solve can resume with higher ones. */
  @Override
  public String fingerprint() {
    Digest digest = new Digest();
    digest.addLine(settings.method().name() + " " + settings.solver().name());
    digest.add(settings.paper() ? 1 : 0, settings.finish() ? 1 : 0);
    digest.add(settings.rho().orElse(0), settings.tolerance().orElse(0));
    consensus.digest(digest);
    return HexFormat.of().formatHex(digest.finish());
  }

  @Override
  public double[] snapshot() {
    double[] scalars = {proposed ? 1 : 0, accuracy, gate.tolerance()};
    List<double[]> parts =
        List.of(scalars, x, pointsBefore, statesBefore, history.snapshot(), consensus.snapshot());
    DoubleBuffer out =
        DoubleBuffer.allocate(parts.stream().mapToInt(part -> 1 + part.length).sum());
    parts.forEach(part -> out.put(part.length).put(part));
    return out.array();
  }

  @Override
  public void restore(double[] snapshot, double[] proposal) {
    DoubleBuffer in = DoubleBuffer.wrap(snapshot);
    double[] scalars = next(in);
    proposed = scalars[0] != 0;
    accuracy = scalars[1];
    gate = new Gate(feasibility.formulation(), preset, scalars[2]);
    x = next(in);
    consensus.adoptUnits(x, proposal);
    points = consensus.points(x);
    pointsBefore = next(in);
    statesBefore = next(in);
    history.restore(next(in));
    consensus.restore(next(in));
  }

  @Override
  public void close() {
    consensus.close();
  }

  private static double[] next(DoubleBuffer in) {
    double[] part = new double[(int) in.get()];
    in.get(part);
    return part;
  }
}
