package io.headroom.engine;

import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The answer to one request. The constructors are not part of the API.
 *
 * @param request the site, whose capacity is what it asks for
 * @param grantedMw the request, or as much of it as fits
 * @param qMvar the reactive power that it must feed in at that output, in its worst load case
 * @param room the most that its place could take, and what stops more
 * @param remedies what would make it fit; empty where it does
 */
public record Connection(
    Site request, double grantedMw, double qMvar, BusCapacity room, Optional<Remedies> remedies) {

  /**
   * Three ways to connect the whole request, each enough by itself.
   *
   * @param powerFactor the highest power factor, from 0.8 up, at which it fits; empty where none
   *     does
   * @param absorbs whether the inverter then absorbs reactive power, rather than feeding it in
   * @param easing the limits that would have to give; empty where the voltage collapses first
   * @param flexible what a connection that is curtailed where needed loses; empty without profiles
   */
  public record Remedies(
      OptionalDouble powerFactor,
      boolean absorbs,
      Optional<Easing> easing,
      Optional<Flexible> flexible) {}

  /**
   * What the whole request would reach. All of these limits must be eased that far together.
   *
   * @param limits each rating that it passes, and each end of the voltage band at its worst bus
   * @param voltageChangePu the voltage change, where that is more than allowed
   * @param reverseFlowMw the reverse flow, where that is more than allowed
   */
  public record Easing(
      List<Limit> limits, OptionalDouble voltageChangePu, OptionalDouble reverseFlowMw) {}

  /**
   * The request's energy over the profiles, with the earlier requests served first.
   *
   * @param failedSteps the steps without a dispatch that keeps every limit
   */
  public record Flexible(double availableMwh, double lostMwh, int failedSteps) {}

  /** Whether the whole request is granted. */
  public boolean fits() {
    return remedies.isEmpty();
  }
}
