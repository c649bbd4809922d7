package io.headroom.coordinator.balanced;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.bound.Certifier;
import io.headroom.coordinator.bound.Existence;
import io.headroom.coordinator.cone.Claims;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.LeastViolation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.coordinator.tree.TreeSolver;
import io.headroom.coordinator.tree.ViolationSearch;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import io.headroom.result.Claim;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A balanced radial network in branch-flow variables. */
public final class BalancedFormulation implements Formulation {
  private static final double RELAXATION_ACCURACY = 1e-6;

  /** Objectives that differ by this share of the feeder's size belong to one optimum. */
  private static final double SAME_OPTIMUM = 1e-5;

  private final ConeProgram program;
  private final Network net;
  private final SolverSettings settings;
  private final Deadline deadline;

  public BalancedFormulation(Network network, SolverSettings settings, Deadline deadline) {
    ScsAccess.check(settings);
    net = network;
    this.settings = settings;
    this.deadline = deadline;
    program = new ConeProgram(network);
  }

  @Override
  public Network model() {
    return net;
  }

  @Override
  public List<SiteRange> ranges() {
    return program.ranges;
  }

  @Override
  public void setPoints(double[] x, double[] pMw, double[] qMvar) {
    for (int u = 0; u < program.units.size(); u++) {
      int site = program.units.get(u).site();
      if (site >= 0) {
        pMw[site] = x[program.unitAt(u)] * net.baseMva;
        qMvar[site] = x[program.unitAt(u) + 1] * net.baseMva;
      }
    }
  }

  @Override
  public double pvMw(double[] x) {
    return Claims.pvMw(program, x);
  }

  @Override
  public double lossMw(double[] x) {
    return Claims.lossMw(program, x);
  }

  @Override
  public Claim claim(double[] x) {
    return Claims.of(program, x);
  }

  @Override
  public Consensus open(Candidate closest, Optional<Optimum> similar) {
    Preset preset = Preset.of(settings, this);
    Optional<UpperLevel> scs = ScsAccess.upperLevel(program, settings, deadline);
    if (similar.orElse(null) instanceof LocalOptimum last
        && last.variables().length == program.variables()) {
      Candidate near = Candidate.of(this, last.variables());
      if (near.flow().isPresent()) {
        return new ConeConsensus(
            program, settings, preset, deadline, scs, variables(near), Optional.of(last));
      }
    }
    double[] x = preset.scaled() ? variables(start(closest)) : program.flatStart();
    return new ConeConsensus(program, settings, preset, deadline, scs, x, Optional.empty());
  }

  @Override
  public boolean roundsAreDear() {
    return FirstGuess.pays(program);
  }

  @Override
  public LeastViolation leastViolation(Candidate from) {
    return ViolationSearch.from(program, variables(from), true, deadline);
  }

  @Override
  public boolean provesInfeasible(Candidate least) {
    for (int k = 0; k < net.size; k++) {
      if (net.heldV[k] != 0 && (net.heldV[k] < net.lowestV(k) || net.heldV[k] > net.highestV(k))) {
        return true;
      }
    }
    return ViolationSearch.from(program, variables(least), false, deadline).broken();
  }

  @Override
  public Attempt relax(Candidate least) {
    try (UpperLevel upper =
        ScsAccess.upperLevel(program, settings, deadline)
            .orElseGet(() -> TreeSolver.forRelaxation(program, deadline))) {
      return upper.attempt(program.objective(), RELAXATION_ACCURACY, variables(least));
    }
  }

  @Override
  public Certificate decideExistence(Certificate.Progress progress) {
    return Existence.decide(
        program, this, settings.certifyPercent().isPresent(), deadline, progress);
  }

  @Override
  public Optional<Certificate> certify(
      Candidate best, OptionalDouble percent, Certificate.Progress progress) {
    return Optional.of(Certifier.certify(program, best, percent, deadline, progress));
  }

  @Override
  public Optional<Optimum> optimumAt(Candidate dispatch) {
    double sameMw = SAME_OPTIMUM * program.scales.total * net.baseMva;
    return TreeSolver.optimumNear(program, variables(dispatch))
        .filter(near -> Math.abs(objectiveMw(near.variables()) - dispatch.objectiveMw()) <= sameMw)
        .map(near -> near);
  }

  /** Where equal shares do not keep the limits, the rounds start from what a search found. */
  private Candidate start(Candidate closest) {
    if (!FirstGuess.pays(program) || !closest.keepsLimits() || !closest.isEqualShare()) {
      return closest;
    }
    Candidate guess = Candidate.of(this, FirstGuess.of(program));
    return guess.flow().isPresent() ? guess : closest;
  }

  private double[] variables(Candidate dispatch) {
    State state = dispatch.flow().map(State.class::cast).orElseGet(() -> new State(net));
    return program.variables(state, dispatch.pMw(), dispatch.qMvar());
  }
}
