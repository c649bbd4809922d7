package io.headroom.engine;

import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * How much each bus could take on its own. The capacities do not add up: each assumes that nothing
 * new is connected elsewhere. The constructor is not part of the API.
 *
 * @param options what was asked
 * @param buses every bus with supply but the sources, in the input's order
 * @param before the power flow with nothing new, with the limits that are broken already; of
 *     several load cases, the first
 * @param seconds the time from the parsed study to the map
 * @param byLoadCase that power flow in each load case
 */
public record CapacityMap(
    MapOptions options,
    List<BusCapacity> buses,
    FlowResult before,
    double seconds,
    List<FlowResult> byLoadCase) {

  /** A map of one load case. */
  public CapacityMap(
      MapOptions options, List<BusCapacity> buses, FlowResult before, double seconds) {
    this(options, buses, before, seconds, List.of(before));
  }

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
    return of(study, options, share -> {});
  }

  /**
   * Maps a study on all cores.
   *
   * @param progress gets the share of the work that is done, on any thread
   */
  public static CapacityMap of(Study study, MapOptions options, DoubleConsumer progress) {
    long start = System.nanoTime();
    List<Study> cases = options.cases(study);
    List<FlowResult> flows = new ArrayList<>();
    Map<String, BusCapacity> worst = new LinkedHashMap<>();
    for (Study one : cases) {
      CaseMap map = new CaseMap(one, options);
      int done = flows.size();
      for (BusCapacity bus :
          map.capacities(share -> progress.accept((done + share) / cases.size()))) {
        worst.merge(bus.bus(), bus, BusCapacity::orWorse);
      }
      flows.add(map.before());
    }
    return new CapacityMap(
        options,
        List.copyOf(worst.values()),
        flows.get(0),
        (System.nanoTime() - start) / 1e9,
        List.copyOf(flows));
  }
}
