package io.headroom.coordinator.balanced;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Scales;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.coordinator.tree.TreeSolver;
import io.headroom.grid.model.Digest;
import io.headroom.grid.tree.Network;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;
import io.headroom.protocol.cone.ConeRule;
import io.headroom.protocol.cone.Layout;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The coordinator keeps v·l ≥ P² + Q², and each bus's agent v·l ≤ P² + Q² on its own copy. */
final class ConeConsensus implements Consensus {
  private static final double WARM_ACCURACY = 1e-3;

  private final ConeProgram program;
  private final Preset preset;
  private final Deadline deadline;
  private final AgentRule rule;
  private final Widths widths;
  private AgentView view;

  /** It takes the finish's steps, and solves the rounds too unless another solver does. */
  private @Nullable TreeSolver tree;

  private final Optional<UpperLevel> other;

  private final double[] start;
  private final Optional<LocalOptimum> similar;

  /** Starts at x, with the multipliers of a similar study's optimum if there is one. */
  ConeConsensus(
      ConeProgram program,
      SolverSettings settings,
      Preset preset,
      Deadline deadline,
      Optional<UpperLevel> other,
      double[] x,
      Optional<LocalOptimum> similar) {
    this.program = program;
    this.other = other;
    this.deadline = deadline;
    this.similar = similar;
    start = x;
    this.preset = preset;
    ConeRule.Solver refinement =
        settings.method() == SolverSettings.Method.SDP
            ? ConeRule.Solver.SEMIDEFINITE
            : ConeRule.Solver.valueOf(settings.refinement().name());
    rule = new ConeRule(refinement, preset.scaled(), preset.injectionWeight()).agentRule();
    widths = Widths.uniform(program.network.size, Layout.POINT, Layout.STATE);
    view = new AgentView(program, program.scales, preset);
  }

  @Override
  public Widths widths() {
    return widths;
  }

  @Override
  public int parent(int agent) {
    int parent = program.network.parent[agent];
    return parent < program.network.size ? parent : -1;
  }

  /** Nobody assigns a source to a node, so its inlet goes with the bus after it. */
  @Override
  public String bus(int agent) {
    Network net = program.network;
    boolean inlet = net.entry(net.parent[agent]) == agent && agent + 1 < net.size;
    return net.bus(inlet ? agent + 1 : agent).id();
  }

  @Override
  public AgentRule rule() {
    return rule;
  }

  @Override
  public double[] firstVariables() {
    return start;
  }

  /** Each agent takes over the part of its cone's multiplier that the convex side cannot have. */
  @Override
  public double[] firstStates() {
    double[] states = view.states(start);
    for (int k = 0; similar.isPresent() && k < program.network.size; k++) {
      if (similar.get().currentPrice(k) < 0) {
        view.charge(states, k, -similar.get().currentPrice(k));
      }
    }
    return states;
  }

  @Override
  public double firstAccuracy() {
    return similar.isPresent() ? WARM_ACCURACY : preset.firstAccuracy();
  }

  /** With a finish to come, the rounds on a large feeder can be rougher. */
  @Override
  public double accuracyShare() {
    return preset.finish() && FirstGuess.pays(program) ? 0.1 : Consensus.super.accuracyShare();
  }

  @Override
  public double[] points(double[] x) {
    return view.points(x);
  }

  /** On a busbar of many feeders, release 0.1.0 gave small links other units. */
  @Override
  public void adoptUnits(double[] x, double[] points) {
    Scales uncapped = program.scales.withUncappedFloor(program.network.parent);
    AgentView released = new AgentView(program, uncapped, preset);
    if (released.miss(x, points) < view.miss(x, points)) {
      view = released;
    }
  }

  @Override
  public Residuals residuals(
      double[] pointsBefore, double[] points, double[] statesBefore, double[] states) {
    return preset.scaled()
        ? ConeResiduals.scaled(view.scales, statesBefore, states)
        : ConeResiduals.plain(pointsBefore, points, states);
  }

  @Override
  public Attempt solve(double[] states, double[] x, double[] points, double accuracy) {
    return upper().attempt(view.objective(states, x, points), accuracy, x);
  }

  /** The finish needs the tree's multipliers; after another solver, the tree solves one round. */
  @Override
  public List<Optimum> finish(double[] states, double[] x, double[] points, double accuracy) {
    if (other.isPresent()) {
      tree().restore(new double[0]);
      if (tree().attempt(view.objective(states, x, points), accuracy, x)
          instanceof Attempt.Failed) {
        return List.of();
      }
    }
    return List.copyOf(tree().finish(similar.isEmpty(), deadline));
  }

  @Override
  public void digest(Digest out) {
    program.digest(out);
  }

  @Override
  public double[] snapshot() {
    return upper().snapshot();
  }

  @Override
  public void restore(double[] snapshot) {
    upper().restore(snapshot);
  }

  /** The coordinator's actor may outlive the rounds, and must not hold the solver's memory. */
  @Override
  public void close() {
    other.ifPresent(UpperLevel::close);
    tree = null;
  }

  private UpperLevel upper() {
    return other.orElseGet(this::tree);
  }

  /** Made at the first solve, while the agents are being spawned. */
  private TreeSolver tree() {
    if (tree == null) {
      tree = TreeSolver.forRounds(program);
      if (similar.isPresent()) {
        tree.startFrom(similar.get(), start);
      }
    }
    return tree;
  }
}
