package io.headroom.engine;

import io.headroom.engine.map.Connected;
import io.headroom.engine.map.Reach;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.SupplyRanges;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.models.Models;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One load case of a queue, with the requests that were granted so far. */
final class CaseQueue {
  /**
   * The ratio of reactive to active power at a power factor of 0.8, the lowest of most inverters.
   */
  private static final double MOST_UNIT_Q = 0.75;

  private final MapOptions options;
  private final boolean load;
  private final Study study;
  private Connected connected;
  private Search search;

  CaseQueue(Study study, MapOptions options) {
    this.options = options;
    load = options.kind() == MapOptions.Kind.LOAD;
    this.study = study;
    connected = Connected.of(Models.of(study));
    search = search(connected, options);
  }

  private static Search search(Connected from, MapOptions options) {
    return SupplyRanges.around(Searches.of(from, options.watched()), from, true);
  }

  /** The power flow of what is connected so far. */
  FlowResult flow() {
    return search.start().report();
  }

  Offer offer(Site request) {
    return new Offer(request);
  }

  /** What this case can give the next request. */
  final class Offer {
    private final Site request;
    private final Search.Place place;
    private final Reach reach;

    private Offer(Site request) {
      this.request = request;
      place = search.at(request);
      reach =
          confirmed(
              Reach.of(
                  place,
                  load,
                  Math.tan(Math.acos(request.powerFactor().orElse(study.powerFactor())))));
    }

    /**
     * A search ends at the very nose of the voltage curve, where a power flow of the grant fails.
     */
    private Reach confirmed(Reach found) {
      Stop stop = found.stop();
      if (stop.reason() != Stop.Reason.COLLAPSE) {
        return found;
      }
      double mw = stop.mw();
      for (double back = 1e-6;
          mw > 0 && connected.plus(request, load ? -mw : mw, mw * found.unitQ()).flow().isEmpty();
          back *= 4) {
        mw = stop.mw() * Math.max(0, 1 - back);
      }
      return new Reach(
          found.unitQ(), new Stop(mw, stop.reason(), stop.at(), stop.atBranch(), stop.phase()));
    }

    BusCapacity room() {
      return BusCapacity.of(request.bus(), reach, study.loadScale(), Map.of());
    }

    /** The least ratio of reactive power at which the whole request fits. */
    OptionalDouble unitQToFit() {
      if (load) {
        return OptionalDouble.empty();
      }
      Reach best = Reach.of(place, false, MOST_UNIT_Q);
      return best.stop().mw() >= request.capacityMw()
          ? OptionalDouble.of(best.leastUnitQ(place, request.capacityMw()))
          : OptionalDouble.empty();
    }

    /** The limits that the whole request would pass or worsen; empty where it has no power flow. */
    Optional<Connection.Easing> easing() {
      double mw = request.capacityMw();
      OperatingPoint start = search.start();
      return connected
          .worseningNothing(start)
          .plus(request, load ? -mw : mw, mw * unitQ(mw))
          .flow()
          .map(end -> Easings.between(start, end, options.watched()));
    }

    /** Connects this much of the request, and returns its reactive power. */
    double accept(double mw) {
      if (mw == 0) {
        return 0;
      }
      double mvar = mw * unitQ(mw);
      connected = connected.after(search.start()).plus(request, load ? -mw : mw, mvar);
      search = search(connected, options);
      return mvar;
    }

    /** An inverter uses no more reactive power than it must. */
    private double unitQ(double mw) {
      return load || mw >= reach.stop().mw() ? reach.unitQ() : reach.leastUnitQ(place, mw);
    }
  }
}
