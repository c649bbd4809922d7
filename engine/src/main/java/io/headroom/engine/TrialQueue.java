package io.headroom.engine;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Independent solves, each checked as it is added, so that none fails after others have run. */
final class TrialQueue {
  private record Case(String label, Study study, SolverSettings settings) {}

  private final List<Case> cases = new ArrayList<>();

  void add(String label, Study study, SolverSettings settings) {
    HostingSolver.check(Models.of(study), settings);
    cases.add(new Case(label, study, settings));
  }

  List<Trial> run(Headroom headroom, BiConsumer<String, Round> progress) {
    List<Trial> trials = new ArrayList<>();
    for (Case next : cases) {
      SolveResult result =
          headroom.solveOneOfSeveral(
              next.study, next.settings, round -> progress.accept(next.label, round));
      trials.add(new Trial(next.label, next.study, next.settings, result));
    }
    return List.copyOf(trials);
  }
}
