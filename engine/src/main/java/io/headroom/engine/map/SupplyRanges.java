package io.headroom.engine.map;

import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.model.OperatingPoint;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cuts another search short where a source or a generator leaves its range. Few feeders have such
 * ranges, so whole power flows do.
 */
public final class SupplyRanges implements Search {
  private static final double PRECISION = 1e-7;
  private static final double SMALLEST_MW = 1e-9;
  private static final double LARGEST_MW = 1e9;

  private final Search plain;

  private final Set<String> buses;
  private final Connected eased;

  private SupplyRanges(Search plain, Connected base, Set<String> buses) {
    this.plain = plain;

    this.buses = buses;
    eased = base.worseningNothing(plain.start());
  }

  /** The search from these set points, with the sources' ranges and, if asked, the generators'. */
  public static Search around(Search plain, Connected base, boolean generators) {
    Feeder feeder = plain.start().model().study().feeder();
    Set<String> buses =
        Stream.concat(
                feeder.sources().stream()
                    .filter(
                        one -> anyFinite(one.minMw(), one.maxMw(), one.minMvar(), one.maxMvar()))
                    .map(Source::bus),
                feeder.regulators().stream()
                    .filter(one -> generators && anyFinite(one.minMvar(), one.maxMvar()))
                    .map(Regulator::bus))
            .map(bus -> feeder.buses().get(bus).id())
            .collect(Collectors.toSet());
    return buses.isEmpty() ? plain : new SupplyRanges(plain, base, buses);
  }

  @Override
  public OperatingPoint start() {
    return plain.start();
  }

  @Override
  public Place at(Site site) {
    Place place = plain.at(site);
    return (unitP, unitQ) -> {
      Stop stop = place.climb(unitP, unitQ);
      double high = Math.min(stop.mw(), LARGEST_MW) * (1 - 10 * PRECISION);
      Optional<Limit> limit = left(site, unitP * high, unitQ * high);
      double low = 0;
      while (limit.isPresent() && high - low > PRECISION * low + SMALLEST_MW) {
        double middle = (low + high) / 2;
        Optional<Limit> there = left(site, unitP * middle, unitQ * middle);
        low = there.isEmpty() ? middle : low;
        high = there.isEmpty() ? high : middle;
        limit = there.isEmpty() ? limit : there;
      }
      return limit.isEmpty()
          ? stop
          : new Stop(low, Stop.Reason.SUPPLY_RANGE, limit.get().at(), false, Optional.empty());
    };
  }

  /** A range that this new power leaves. */
  private Optional<Limit> left(Site site, double mw, double mvar) {
    return eased.plus(site, mw, mvar).flow().stream()
        .flatMap(point -> point.limits(0, OperatingPoint.Worth.UNKNOWN).stream())
        .filter(
            limit ->
                (limit.kind() == Limit.Kind.SOURCE_POWER
                        || limit.kind() == Limit.Kind.REACTIVE_POWER)
                    && buses.contains(limit.at()))
        .findFirst();
  }

  private static boolean anyFinite(double... ends) {
    return Arrays.stream(ends).anyMatch(Double::isFinite);
  }
}
