package io.headroom.engine;

import io.headroom.engine.map.Reach;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Watched;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import java.util.List;

/**
 * How much each bus could take on its own. The capacities do not add up: each assumes that nothing
 * new is connected elsewhere. The constructor is not part of the API.
 *
 * @param options what was asked
 * @param buses every bus with supply but the sources, in the input's order
 * @param before the power flow with nothing new, with the limits that are broken already
 * @param seconds the time from the parsed study to the map
 */
public record CapacityMap(
    MapOptions options, List<BusCapacity> buses, FlowResult before, double seconds) {

  /** Maps PV against the study's voltage band and ratings. */
  public static CapacityMap of(Study study) {
    return of(study, MapOptions.of(MapOptions.Kind.PV));
  }

  /**
   * Maps a study, whose sites count as connected and at full output. It needs no actor system.
   *
   * @throws io.headroom.grid.InputException where the feeder has no voltage band or no power flow
   */
  public static CapacityMap of(Study study, MapOptions options) {
    long start = System.nanoTime();
    double[] pMw = study.sites().stream().mapToDouble(Site::capacityMw).toArray();
    Search search =
        Searches.of(
            Models.of(study),
            pMw,
            new double[pMw.length],
            new Watched(
                true,
                true,
                options.maxVoltageChangePu().orElse(Double.POSITIVE_INFINITY),
                options.maxReverseFlowMw().orElse(Double.POSITIVE_INFINITY)));
    FlowResult before = search.start().report();
    double tangent = Math.tan(Math.acos(study.powerFactor()));
    List<BusCapacity> buses =
        before.buses().parallelStream()
            .filter(bus -> bus.upstream().isPresent())
            .map(
                bus -> {
                  Search.Place place = search.at(Site.at(bus.bus(), 0));
                  return BusCapacity.of(
                      bus.bus(),
                      options.kind() == MapOptions.Kind.LOAD
                          ? Reach.ofLoad(place, tangent)
                          : Reach.ofBestPv(place, tangent));
                })
            .toList();
    return new CapacityMap(options, buses, before, (System.nanoTime() - start) / 1e9);
  }
}
