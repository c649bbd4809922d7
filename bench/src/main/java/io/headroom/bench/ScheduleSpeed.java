package io.headroom.bench;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.engine.Headroom;
import io.headroom.engine.Profile;
import io.headroom.engine.Schedule;
import io.headroom.engine.ScheduleResult;
import io.headroom.engine.ScheduleStep;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * A schedule's curtailed steps beside separate warm solves of a sample of them. The properties
 * {@code headroom.pv} and {@code headroom.load} name other profiles, as FILE:COLUMN.
 */
final class ScheduleSpeed implements Section {
  private static final int SAMPLES = 50;

  /** Steps enough for the JIT compiler to settle. */
  private static final int WARM_UP_STEPS = 300;

  /** Times each curtailed step from the end of the step before, and samples them at random. */
  private static final class Watch implements Consumer<ScheduleStep> {
    final List<ScheduleStep> sample = new ArrayList<>();
    final Random random = new Random(1);
    final int most;
    double seconds;
    int curtailed;
    long last;

    Watch(int most) {
      this.most = most;
    }

    @Override
    public void accept(ScheduleStep step) {
      if (step.status() == Status.SOLVED && !step.limits().isEmpty() && step.number() > 1) {
        seconds += (System.nanoTime() - last) / 1e9;
        int place = random.nextInt(++curtailed);
        if (sample.size() < SAMPLES) {
          sample.add(step);
        } else if (place < SAMPLES) {
          sample.set(place, step);
        }
      }
      if (curtailed == most) {
        throw new CancellationException();
      }
      last = System.nanoTime();
    }
  }

  @Override
  public String name() {
    return "schedule";
  }

  @Override
  public String title() {
    return "A schedule's curtailed steps beside separate solves";
  }

  @Override
  public void run(Run run) {
    Study study =
        run.own()
            .orElseGet(
                () ->
                    run.quick()
                        ? Run.composer().paper33().withDefaultRating(3)
                        : Run.composer().tiled(1).withPowerFactor(1));
    Schedule schedule =
        Schedule.of(study, profile("pv", "south")).withLoad(profile("load", "homes"));
    try (Headroom headroom = Headroom.start()) {
      try {
        schedule.run(headroom, new Watch(run.quick() ? 1 : WARM_UP_STEPS));
      } catch (CancellationException expected) {
        // The warm-up is over.
      }
      Watch watch = new Watch(Integer.MAX_VALUE);
      long start = System.nanoTime();
      ScheduleResult result = schedule.run(headroom, watch);
      double whole = (System.nanoTime() - start) / 1e9;
      if (result.unverifiedSteps() > 0 || watch.sample.isEmpty()) {
        throw new Failed(
            "%d steps are curtailed and %d are not verified"
                .formatted(result.curtailedSteps(), result.unverifiedSteps()));
      }
      double worst =
          watch.sample.stream().mapToDouble(s -> difference(headroom, study, s)).max().orElse(0);
      double alone =
          run.warmSeconds(() -> watch.sample.forEach(step -> solve(headroom, study, step)))
              / watch.sample.size();
      double inSchedule = watch.seconds / watch.curtailed;
      run.table(
              "Study",
              "Steps",
              "Curtailed",
              "Infeasible",
              "All (s)",
              "Curtailed step (ms)",
              "Separate solve (ms)",
              "Ratio",
              "Worst difference (%)")
          .row(
              study.feeder().name(),
              result.steps(),
              result.curtailedSteps(),
              result.infeasibleSteps(),
              whole,
              1e3 * inSchedule,
              1e3 * alone,
              inSchedule / alone,
              100 * worst);
    }
  }

  private static double difference(Headroom headroom, Study study, ScheduleStep step) {
    double alone = solve(headroom, study, step).dispatch().orElseThrow().objectiveMw();
    return Math.abs((step.pvMw() - study.lossWeight() * step.lossMw().orElseThrow()) / alone - 1);
  }

  private static SolveResult solve(Headroom headroom, Study study, ScheduleStep step) {
    Study alone =
        study
            .withLoadScale(step.loadScale())
            .withSites(step.sites().stream().map(SiteResult::site).toList());
    return Run.solved(alone, headroom.solve(alone));
  }

  private static Profile profile(String kind, String column) {
    String given =
        System.getProperty(
            "headroom." + kind, Run.project("examples/" + kind + "-profile.csv") + ":" + column);
    int cut = given.lastIndexOf(':');
    return cut < 0
        ? Profile.of(Path.of(given))
        : Profile.of(Path.of(given.substring(0, cut))).withColumn(given.substring(cut + 1));
  }
}
