package io.headroom.engine;

import io.headroom.engine.map.Mapper;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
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
   * @throws io.headroom.grid.InputException where the feeder is not radial, has no voltage band, or
   *     has no power flow
   */
  public static CapacityMap of(Study study, MapOptions options) {
    long start = System.nanoTime();
    Mapper mapper = new Mapper(study, options);
    return new CapacityMap(
        options, mapper.capacities(), mapper.before(), (System.nanoTime() - start) / 1e9);
  }
}
