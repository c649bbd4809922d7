package io.headroom.bench;

import io.headroom.bench.ipopt.Ipopt;
import io.headroom.bench.ipopt.Ipopt.Answer;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.engine.Headroom;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Times Headroom and IPOPT on one study after another, as the rows of one table. */
final class Race {
  /** A study's times; NaN for a solver that is absent or found no answer. */
  record Times(Study study, double headroomSeconds, double ipoptSeconds) {
    int buses() {
      return study.feeder().buses().size();
    }

    double ratio() {
      return ipoptSeconds / headroomSeconds;
    }
  }

  private static final Answer NO_ANSWER = new Answer(0, Double.NaN, Double.NaN, Double.NaN);

  private final Run run;
  private final Optional<Ipopt> ipopt;
  private final Table table;
  private final List<String> unsolved = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  private Race(Run run) {
    this.run = run;
    ipopt = load(run);
    table =
        run.table(
            "Study",
            "Buses",
            "Rounds",
            "Headroom (ms)",
            "IPOPT (ms)",
            "Times faster",
            "Objective (MW)",
            "Above IPOPT's",
            "Callbacks (ms)");
  }

  /** Prints the table. Where Headroom leaves a study unsolved, it fails after the last row. */
  static List<Times> of(Run run, List<Study> studies) {
    Race race = new Race(run);
    List<Times> times;
    try (Headroom headroom = Headroom.start()) {
      times = studies.stream().map(study -> race.row(headroom, study)).toList();
    }
    race.remarks.forEach(run::note);
    if (!race.unsolved.isEmpty()) {
      throw new Section.Failed(String.join("\n", race.unsolved));
    }
    return times;
  }

  private Times row(Headroom headroom, Study study) {
    SolveResult result = headroom.solve(study);
    double seconds = Double.NaN;
    double objectiveMw = Double.NaN;
    try {
      objectiveMw = Run.solved(study, result).dispatch().orElseThrow().objectiveMw();
      seconds = run.warmSeconds(() -> Run.solved(study, headroom.solve(study)));
    } catch (Section.Failed e) {
      unsolved.add(String.valueOf(e.getMessage()));
    }
    Answer peer = ipopt.map(solver -> median(solver, study)).orElse(NO_ANSWER);
    Times times = new Times(study, seconds, peer.seconds());
    double above = 100 * (objectiveMw - peer.objectiveMw()) / Math.abs(peer.objectiveMw());
    table.row(
        study.feeder().name(),
        times.buses(),
        result.rounds().size(),
        1000 * seconds,
        1000 * peer.seconds(),
        times.ratio(),
        objectiveMw,
        Double.isFinite(above) ? String.format(Locale.ROOT, "%+.4f%%", above) : "-",
        1000 * peer.callbackSeconds());
    return times;
  }

  private Answer median(Ipopt solver, Study study) {
    Answer answer = run.peer(solver, study);
    if (answer.solved()) {
      return answer;
    }
    remarks.add(
        "IPOPT gave up on %s after %s s, with status %d."
            .formatted(study.feeder().name(), Table.figure(answer.seconds()), answer.status()));
    return NO_ANSWER;
  }

  private static Optional<Ipopt> load(Run run) {
    try {
      Ipopt ipopt = new Ipopt();
      run.note(ipopt.description() + " The last column shows what was left out.");
      return Optional.of(ipopt);
    } catch (UnavailableException e) {
      run.note(e.getMessage() + ", so Headroom runs alone.");
      return Optional.empty();
    }
  }
}
