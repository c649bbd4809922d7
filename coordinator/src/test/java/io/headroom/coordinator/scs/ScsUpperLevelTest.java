package io.headroom.coordinator.scs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.cone.UpperLevel.Verdict;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.scs.Scs;
import io.headroom.testkit.Folders;
import io.headroom.testkit.NeedsScs;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScsUpperLevelTest {
  private static final Duration LONG = Duration.ofHours(1);

  /** source ──(0.02 + j0.01)── 2, with a site of 10 p.u. and no load. */
  private static final Study LINE =
      Study.of(
          Feeder.of(
              "line",
              1,
              List.of(Bus.withLoad("1", 0, 0), Bus.withLoad("2", 0, 0)),
              List.of(Branch.line("1", 0, 1, 0.02, 0.01, 0)),
              List.of(new Source(0, 1, 0))),
          List.of(Site.at("2", 10)));

  private Scs scs;

  @BeforeEach
  void load() {
    scs = NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
  }

  /** With P = 10 and v = 1.21, the drop 1 = v − 2rP + |z|²·l gives l = 380. */
  @ParameterizedTest
  @EnumSource
  void theRelaxationInventsACurrentToHoldTheVoltage(BranchCone cone) {
    ConeProgram program = new ConeProgram(LINE.withLossWeight(0.1));
    double[] x = new double[program.variables()];
    try (UpperLevel level = new ScsUpperLevel(scs, program, cone, Deadline.NEVER)) {
      assertThat(level.solve(program.objective(), 1e-8, x)).isEqualTo(Verdict.SOLVED);
    }
    assertThat(x).containsExactly(new double[] {1.21, 380, 10, 0, 10, 0}, within(1e-2));
  }

  @ParameterizedTest
  @EnumSource
  void aLoadThatNoVoltageCanCarryIsInfeasible(BranchCone cone) {
    ConeProgram program = new ConeProgram(example().withSites(List.of()).withVmin(0.95));
    try (UpperLevel level = new ScsUpperLevel(scs, program, cone, Deadline.NEVER)) {
      assertThat(level.solve(program.objective(), 1e-6, new double[program.variables()]))
          .isEqualTo(Verdict.INFEASIBLE);
    }
  }

  @Test
  void aRestoredSolverRepeatsTheNumbersOfOneThatKeptItsWorkspace() {
    ConeProgram program = new ConeProgram(example());
    double[] x = new double[program.variables()];
    double[] again = x.clone();
    try (UpperLevel first = open(program, LONG);
        UpperLevel second = open(program, LONG)) {
      first.solve(program.objective(), 1e-5, x);
      first.solve(program.objective(), 1e-5, x);
      second.restore(first.snapshot());
      Objective next = program.objective();
      next.linear()[program.unitAt(0)] *= 0.5;
      assertThat(first.solve(next, 1e-5, x)).isEqualTo(Verdict.SOLVED);
      assertThat(second.solve(next, 1e-5, again)).isEqualTo(Verdict.SOLVED);
    }
    assertThat(again).containsExactly(x);
  }

  @Test
  void theTimeLimitGivesAFailureAndNoPoint() {
    ConeProgram program = new ConeProgram(example());
    double[] x = new double[program.variables()];
    try (UpperLevel level = open(program, Duration.ZERO)) {
      assertThat(level.solve(program.objective(), 1e-8, x)).isEqualTo(Verdict.FAILED);
      assertThat(level.failure()).contains("time limit");
    }
    assertThat(x).containsOnly(0);
  }

  @Test
  void anInterruptedThreadStops() {
    ConeProgram program = new ConeProgram(LINE);
    try (UpperLevel level = open(program, LONG)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> level.solve(program.objective(), 1e-8, new double[6]))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private UpperLevel open(ConeProgram program, Duration limit) {
    return new ScsUpperLevel(
        scs, program, BranchCone.SECOND_ORDER, new Deadline(System::nanoTime, limit));
  }

  private static Study example() {
    Feeder feeder = Inputs.feeder(Folders.project("examples/ieee33.m"));
    return Study.of(feeder, Inputs.sites(Folders.project("examples/ieee33-pv.csv"), feeder));
  }
}
