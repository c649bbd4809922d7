package io.headroom.grid;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A place where PV may feed in.
 *
 * @param name the user's name for it, or empty
 * @param bus the identifier of its bus
 * @param capacityMw the most that it can feed in
 * @param powerFactor its own lowest power factor, in place of the study's
 * @param minShare its own guaranteed share of capacity, in place of the study's
 * @param profile its own column of a schedule's PV profile
 */
public record Site(
    String name,
    String bus,
    double capacityMw,
    OptionalDouble powerFactor,
    OptionalDouble minShare,
    Optional<String> profile) {

  /** A site that takes the study's power factor and share. */
  public static Site at(String bus, double capacityMw) {
    return new Site(
        "", bus, capacityMw, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
  }
}
