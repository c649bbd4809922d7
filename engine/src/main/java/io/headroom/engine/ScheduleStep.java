package io.headroom.engine;

import io.headroom.engine.schedule.SettledStep;
import io.headroom.grid.FlowResult.ControlState;
import io.headroom.grid.Limit;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One step of a schedule. The constructor is not part of the API.
 *
 * @param number from 1
 * @param steps how many the schedule has
 * @param time when it starts: ISO 8601, with an offset if one is known, or as "day 2 13:00" where
 *     the profiles have no dates
 * @param status {@code SOLVED} only where a power flow of the set points keeps every limit
 * @param message why it is not solved; otherwise empty
 * @param loadScale the loads' active power as a share of the feeder's, the study's scale included
 * @param sites the set points, in the study's order; each site's capacity is what it has available
 *     in this step. In an infeasible step, the most PV that worsens no limit
 * @param lossMw the losses in the power flow of the set points; empty where it has no solution
 * @param limits the limits that cause curtailment in a solved step, and else those that are broken
 * @param controls where the step leaves each regulator, tap changer and switched capacitor
 */
public record ScheduleStep(
    int number,
    int steps,
    String time,
    Status status,
    String message,
    double loadScale,
    List<SiteResult> sites,
    OptionalDouble lossMw,
    List<Limit> limits,
    List<ControlState> controls) {

  /** A step on a network with no controls. */
  public ScheduleStep(
      int number,
      int steps,
      String time,
      Status status,
      String message,
      double loadScale,
      List<SiteResult> sites,
      OptionalDouble lossMw,
      List<Limit> limits) {
    this(number, steps, time, status, message, loadScale, sites, lossMw, limits, List.of());
  }

  /** What all sites could feed in. */
  public double availableMw() {
    return sites.stream().mapToDouble(site -> site.site().capacityMw()).sum();
  }

  /** What they may not, the solver's rounding aside. */
  public double curtailedMw() {
    return sites.stream().mapToDouble(SettledStep::curtailedMw).sum();
  }

  /** What they may feed in. */
  public double pvMw() {
    return sites.stream().mapToDouble(SiteResult::pMw).sum();
  }
}
