package io.headroom.engine;

import io.headroom.engine.profile.Steps;
import io.headroom.engine.schedule.Scheduler;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A study over time: what each site may feed in at each step of its profiles. Immutable: each
 * {@code with} gives a copy.
 *
 * <pre>{@code
 * ScheduleResult year =
 *     Schedule.of(study, Profile.of(Path.of("pv.csv")))
 *         .withLoad(Profile.of(Path.of("load.csv")).withColumn("homes"))
 *         .run(headroom, step -> System.out.println(step.time() + " " + step.pvMw()));
 * }</pre>
 */
public final class Schedule {
  /** How the load profile is matched with the PV profile. */
  public enum Alignment {
    /** By their times, over the span that both cover, at the shorter of their steps. */
    TIME,
    /** Row by row, as for profiles of different years. The PV profile gives the times. */
    ROWS
  }

  private final Study study;
  private final Profile pv;
  private Optional<Profile> load = Optional.empty();
  private Optional<Duration> step = Optional.empty();
  private Alignment alignment = Alignment.TIME;
  private Optional<Path> checkpoint = Optional.empty();

  private Schedule(Study study, Profile pv) {
    this.study = study;
    this.pv = pv;
  }

  /**
   * A schedule at constant load. The profile gives the share of its capacity that each site has
   * available; a site that names a profile takes that column of the same file.
   */
  public static Schedule of(Study study, Profile pv) {
    return new Schedule(study, pv);
  }

  /** Multiplies every load by a profile, as well as by the study's load scale. */
  public Schedule withLoad(Profile profile) {
    Schedule copy = copy();
    copy.load = Optional.of(profile);
    return copy;
  }

  /** Sets how long a row lasts in a profile whose times do not show it. */
  public Schedule withStep(Duration length) {
    if (length.toSeconds() < 1 || length.toNanosPart() != 0 || length.toDays() > 366) {
      throw new InputException("a step must last whole seconds, from one second to a year");
    }
    Schedule copy = copy();
    copy.step = Optional.of(length);
    return copy;
  }

  /** Sets how the two profiles are matched; by time unless this is called. */
  public Schedule withAlignment(Alignment how) {
    Schedule copy = copy();
    copy.alignment = how;
    return copy;
  }

  /**
   * Keeps the solved steps in a file, and takes those that it holds already from there. A run that
   * resumes so reports every step from the first, exactly as an unbroken run does.
   */
  public Schedule withCheckpoint(Path file) {
    Schedule copy = copy();
    copy.checkpoint = Optional.of(file);
    return copy;
  }

  /**
   * Settles every step in turn. One that is infeasible is marked, and the run goes on. An interrupt
   * ends it with a {@code CancellationException}.
   *
   * @param steps gets each step as it is settled, on the calling thread; none is kept
   * @throws InputException where the study, a profile or the checkpoint cannot be used
   */
  public ScheduleResult run(Headroom headroom, Consumer<ScheduleStep> steps) {
    Scheduler scheduler =
        new Scheduler(study, Steps.read(study.sites(), pv, load, step, alignment));
    try (Series series = headroom.series()) {
      return scheduler.run(series::solver, headroom.settings().solver(), checkpoint, steps);
    }
  }

  private Schedule copy() {
    Schedule copy = new Schedule(study, pv);
    copy.load = load;
    copy.step = step;
    copy.alignment = alignment;
    copy.checkpoint = checkpoint;
    return copy;
  }
}
