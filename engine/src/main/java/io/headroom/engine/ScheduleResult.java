package io.headroom.engine;

import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.result.Status;
import java.util.List;
import java.util.Optional;

/**
 * The totals of a schedule. The constructors are not part of the API.
 *
 * @param status {@code SOLVED} if every step is; {@code INFEASIBLE} if the others are all that;
 *     otherwise {@code NOT_CONVERGED}
 * @param steps how many steps there are
 * @param stepHours how long each lasts
 * @param firstTime when the first starts, written as in {@link ScheduleStep}
 * @param lastTime when the last starts
 * @param curtailedSteps the steps in which some site is curtailed, solved or not
 * @param infeasibleSteps the steps in which no dispatch keeps the limits
 * @param unverifiedSteps the steps that are neither solved nor known to be infeasible
 * @param lossMwh the losses of all steps that have a power flow
 * @param sites each site's energy, in the study's order
 * @param binding how long each limit causes curtailment, the longest first
 * @param violations how long each limit is broken, the longest first
 * @param days the days that have steps, in order
 * @param failures the first 100 steps that are not solved
 * @param firstFlow the power flow of the first step that has one, which shows the feeder's layout
 * @param warnings what is doubtful about the input
 * @param held how long each limit is broken with no new power, where the study holds such limits
 * @param loads what the loads follow, in words; empty where the feeder has none
 * @param existingGeneration the same for existing generation and storage
 */
public record ScheduleResult(
    Status status,
    int steps,
    double stepHours,
    String firstTime,
    String lastTime,
    int curtailedSteps,
    int infeasibleSteps,
    int unverifiedSteps,
    double lossMwh,
    List<SiteEnergy> sites,
    List<LimitHours> binding,
    List<LimitHours> violations,
    List<Day> days,
    List<Failure> failures,
    Optional<FlowResult> firstFlow,
    List<String> warnings,
    List<LimitHours> held,
    String loads,
    String existingGeneration) {

  /** Totals with nothing held, and no word on the profiles. */
  public ScheduleResult(
      Status status,
      int steps,
      double stepHours,
      String firstTime,
      String lastTime,
      int curtailedSteps,
      int infeasibleSteps,
      int unverifiedSteps,
      double lossMwh,
      List<SiteEnergy> sites,
      List<LimitHours> binding,
      List<LimitHours> violations,
      List<Day> days,
      List<Failure> failures,
      Optional<FlowResult> firstFlow,
      List<String> warnings) {
    this(
        status,
        steps,
        stepHours,
        firstTime,
        lastTime,
        curtailedSteps,
        infeasibleSteps,
        unverifiedSteps,
        lossMwh,
        sites,
        binding,
        violations,
        days,
        failures,
        firstFlow,
        warnings,
        List.of(),
        "",
        "");
  }

  /** What one site could feed in, what it may not, and for how long it is held back. */
  public record SiteEnergy(
      Site site, double availableMwh, double curtailedMwh, double curtailedHours) {}

  /** How long the limit at a bus or branch is reached or broken, on one phase where they differ. */
  public record LimitHours(Limit.Kind kind, String at, double hours, Optional<String> phase) {
    /** In a balanced network. */
    public LimitHours(Limit.Kind kind, String at, double hours) {
      this(kind, at, hours, Optional.empty());
    }
  }

  /**
   * One day by the clock: 24 values each, and NaN for an hour that no step covers. An hour that the
   * clock repeats holds both passes.
   *
   * @param date as 2016-03-27, or "day 2" where the profiles have no dates
   */
  public record Day(
      String date,
      List<Double> availableMwh,
      List<Double> curtailedMwh,
      List<Double> infeasibleHours) {}

  /** A step that is not solved, and why. */
  public record Failure(int step, String time, Status status, String message) {}

  /** What all sites could feed in. */
  public double availableMwh() {
    return sites.stream().mapToDouble(SiteEnergy::availableMwh).sum();
  }

  /** What they may not. */
  public double curtailedMwh() {
    return sites.stream().mapToDouble(SiteEnergy::curtailedMwh).sum();
  }
}
