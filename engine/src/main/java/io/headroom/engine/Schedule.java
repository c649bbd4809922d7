package io.headroom.engine;

import io.headroom.engine.profile.Profiles;
import io.headroom.engine.profile.Steps;
import io.headroom.engine.schedule.Scheduler;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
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
  /** How the profiles are matched with each other. */
  public enum Alignment {
    /** By their times, over the span that both cover, at the shorter of their steps. */
    TIME,
    /** Row by row, as for profiles of different years. The PV profile gives the times. */
    ROWS,
    /** By their dates and times, whatever the years. The load profile gives the years. */
    CALENDAR
  }

  private final Study study;
  private final Optional<Profile> pv;
  private Optional<Profile> load = Optional.empty();
  private Optional<Profile> generation = Optional.empty();
  private boolean networkProfiles = true;
  private Optional<ZoneId> networkTimeZone = Optional.empty();
  private Optional<Duration> step = Optional.empty();
  private Alignment alignment = Alignment.TIME;
  private Optional<Path> checkpoint = Optional.empty();

  private Schedule(Study study, Optional<Profile> pv) {
    this.study = study;
    this.pv = pv;
  }

  /**
   * A schedule in which this profile gives the share of its capacity that each site has available.
   * Existing PV follows it too. A site, a load or a generator that names a profile follows that
   * instead, from the files that are given or else from the network's own.
   */
  public static Schedule of(Study study, Profile pv) {
    return new Schedule(study, Optional.of(pv));
  }

  /** A schedule on the network's own profiles, which must have one for the sites. */
  public static Schedule of(Study study) {
    return new Schedule(study, Optional.empty());
  }

  /** Multiplies the loads by a profile, as well as by the study's load scale. */
  public Schedule withLoad(Profile profile) {
    Schedule copy = copy();
    copy.load = Optional.of(profile);
    return copy;
  }

  /** Multiplies the existing generation by a profile. Without one, all but its PV is constant. */
  public Schedule withGeneration(Profile profile) {
    Schedule copy = copy();
    copy.generation = Optional.of(profile);
    return copy;
  }

  /** Says whether the profiles in the network's own file are followed, as they are by default. */
  public Schedule withNetworkProfiles(boolean followed) {
    Schedule copy = copy();
    copy.networkProfiles = followed;
    return copy;
  }

  /** Says which zone the times of the network's own profiles are in. */
  public Schedule withNetworkTimeZone(ZoneId zone) {
    Schedule copy = copy();
    copy.networkTimeZone = Optional.of(zone);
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

  /** Sets how the profiles are matched; by time unless this is called. */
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
    NetworkModel model = Models.asGiven(study);
    Steps times = new Steps(study, profiles());
    Scheduler scheduler = new Scheduler(model, FastPaths.of(model), times);
    ScheduleTotals totals = new ScheduleTotals(study, times);
    try (Series series = headroom.series()) {
      scheduler.run(
          series::solver,
          headroom.settings().solver(),
          checkpoint,
          outcome -> steps.accept(totals.add(outcome, scheduler.controls())));
    }
    return totals.result(scheduler.firstFlow(), scheduler.warnings());
  }

  private Profiles profiles() {
    return new Profiles(
        pv.map(Profile::described),
        load.map(Profile::described),
        generation.map(Profile::described),
        step,
        Profiles.Match.valueOf(alignment.name()),
        networkProfiles,
        networkTimeZone);
  }

  private Schedule copy() {
    Schedule copy = new Schedule(study, pv);
    copy.load = load;
    copy.generation = generation;
    copy.networkProfiles = networkProfiles;
    copy.networkTimeZone = networkTimeZone;
    copy.step = step;
    copy.alignment = alignment;
    copy.checkpoint = checkpoint;
    return copy;
  }
}
