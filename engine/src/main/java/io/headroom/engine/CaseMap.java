package io.headroom.engine;

import io.headroom.engine.map.Connected;
import io.headroom.engine.map.Reach;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.SupplyRanges;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The map of one load case. */
final class CaseMap {
  private static final int BUSES_PER_NEWS = 16;

  private final Study study;
  private final MapOptions options;
  private final Search search;
  private final Map<BusCapacity.Criterion, Search> alone =
      new EnumMap<>(BusCapacity.Criterion.class);
  private final FlowResult before;

  CaseMap(Study study, MapOptions options) {
    this.study = study;
    this.options = options;
    Connected base = Connected.of(Models.of(study));
    search = SupplyRanges.around(Searches.of(base, options.watched()), base, false);
    before = search.start().report();
    if (options.criteria()) {
      options
          .watched()
          .singly()
          .forEach(
              (reason, watched) ->
                  alone.put(BusCapacity.Criterion.of(reason), Searches.of(base, watched)));
    }
  }

  FlowResult before() {
    return before;
  }

  List<BusCapacity> capacities(DoubleConsumer progress) {
    List<Site> places = places();
    BusCapacity[] found = new BusCapacity[places.size()];
    AtomicInteger next = new AtomicInteger();
    // A parallel stream would cut the list into a few pieces, and the costly buses lie together.
    IntStream.rangeClosed(0, ForkJoinPool.getCommonPoolParallelism())
        .parallel()
        .forEach(
            worker -> {
              for (int i = next.getAndIncrement(); i < found.length; i = next.getAndIncrement()) {
                found[i] = capacity(places.get(i));
                if (i % BUSES_PER_NEWS == 0) {
                  progress.accept(i / (double) found.length);
                }
              }
            });
    return List.of(found);
  }

  private List<Site> places() {
    if (!options.phases().isEmpty() && study.feeder().circuit().isEmpty()) {
      throw new InputException(
          study.feeder().name() + " is balanced, so `phases` does not apply to it");
    }
    if (options.buses().isEmpty()) {
      return before.buses().stream()
          .filter(bus -> bus.upstream().isPresent())
          .flatMap(bus -> place(bus).stream())
          .toList();
    }
    SuppliedBuses known = new SuppliedBuses(study.feeder(), before);
    return options.buses().stream()
        .map(known::named)
        .distinct()
        .map(
            bus ->
                place(bus)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "%s: bus %s has none of the phases %s"
                                    .formatted(
                                        study.feeder().name(),
                                        bus.bus(),
                                        options.phases().isEmpty() ? "abc" : options.phases()))))
        .toList();
  }

  /** Empty for a bus with none of the phases, such as one that has only a neutral. */
  private Optional<Site> place(BusFlow bus) {
    Site site = Site.at(bus.bus(), 0);
    if (bus.nodes().isEmpty()) {
      return Optional.of(site);
    }
    String phases =
        bus.nodes().stream()
            .filter(node -> node.node() >= 1 && node.node() <= 3)
            .map(node -> Character.toString('a' + node.node() - 1))
            .filter(letter -> options.phases().isEmpty() || options.phases().contains(letter))
            .sorted()
            .collect(Collectors.joining());
    return phases.isEmpty()
        ? Optional.empty()
        : Optional.of(site.withPhases(phases, Site.Connection.WYE));
  }

  private BusCapacity capacity(Site site) {
    Map<BusCapacity.Criterion, Double> byLimit = new EnumMap<>(BusCapacity.Criterion.class);
    alone.forEach((criterion, one) -> byLimit.put(criterion, reach(one, site).stop().mw()));
    return BusCapacity.of(
        site.bus(),
        reach(search, site),
        study.loadScale(),
        byLimit.isEmpty() ? Map.of() : Collections.unmodifiableMap(byLimit));
  }

  private Reach reach(Search from, Site site) {
    return Reach.of(
        from.at(site),
        options.kind() == MapOptions.Kind.LOAD,
        Math.tan(Math.acos(study.powerFactor())));
  }
}
