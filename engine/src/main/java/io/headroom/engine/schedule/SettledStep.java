package io.headroom.engine.schedule;

import io.headroom.grid.Limit;
import io.headroom.result.SiteResult;
import io.headroom.result.Status;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How one step was settled.
 *
 * @param index from 0
 * @param sites the set points; each site's capacity is what it has available
 * @param binding the limits that cause curtailment
 * @param broken the limits that the set points break
 * @param existing the limits that are broken with no new power, where they were held or the step is
 *     not solved
 */
public record SettledStep(
    int index,
    Status status,
    String message,
    List<SiteResult> sites,
    OptionalDouble lossMw,
    List<Limit> binding,
    List<Limit> broken,
    List<Limit> existing) {
  /** A set point this close to what is available, relatively, is the solver's rounding. */
  private static final double ROUNDING = 1e-5;

  /** What a site has available and may not feed in. */
  public static double curtailedMw(SiteResult site) {
    double availableMw = site.site().capacityMw();
    return site.pMw() < (1 - ROUNDING) * availableMw - 1e-9 ? availableMw - site.pMw() : 0;
  }
}
