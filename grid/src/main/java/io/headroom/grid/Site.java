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
 * @param phases the phases that share its power equally, such as {@code a} or {@code bc}; empty for
 *     all that its bus has
 * @param connection whether it feeds in to ground or between those phases
 * @param minMvar the least reactive power that it may feed in, or minus infinity
 * @param maxMvar the most, or infinity. Its power factor limits both as well
 */
public record Site(
    String name,
    String bus,
    double capacityMw,
    OptionalDouble powerFactor,
    OptionalDouble minShare,
    Optional<String> profile,
    String phases,
    Connection connection,
    double minMvar,
    double maxMvar) {

  /** How a site is connected to its phases. */
  public enum Connection {
    /** Each phase to ground. */
    WYE,
    /** Between the phases. */
    DELTA
  }

  /** A site on all of its bus's phases, to ground. */
  public Site(
      String name,
      String bus,
      double capacityMw,
      OptionalDouble powerFactor,
      OptionalDouble minShare,
      Optional<String> profile) {
    this(
        name,
        bus,
        capacityMw,
        powerFactor,
        minShare,
        profile,
        "",
        Connection.WYE,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  /** A site that takes the study's power factor and share. */
  public static Site at(String bus, double capacityMw) {
    return new Site(
        "", bus, capacityMw, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
  }

  /** The same site at another bus. */
  public Site withBus(String id) {
    return new Site(
        name, id, capacityMw, powerFactor, minShare, profile, phases, connection, minMvar, maxMvar);
  }

  /** The same site with another capacity. */
  public Site withCapacity(double mw) {
    return new Site(
        name, bus, mw, powerFactor, minShare, profile, phases, connection, minMvar, maxMvar);
  }

  /** The same site with this guaranteed share of its capacity. */
  public Site withMinShare(double share) {
    return new Site(
        name,
        bus,
        capacityMw,
        powerFactor,
        OptionalDouble.of(share),
        profile,
        phases,
        connection,
        minMvar,
        maxMvar);
  }

  /** The same site on these phases. */
  public Site withPhases(String letters, Connection how) {
    return new Site(
        name, bus, capacityMw, powerFactor, minShare, profile, letters, how, minMvar, maxMvar);
  }

  /** The same site with this range of reactive power. */
  public Site withReactiveRange(double leastMvar, double mostMvar) {
    return new Site(
        name,
        bus,
        capacityMw,
        powerFactor,
        minShare,
        profile,
        phases,
        connection,
        leastMvar,
        mostMvar);
  }
}
