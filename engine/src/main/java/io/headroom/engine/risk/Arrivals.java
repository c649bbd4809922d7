package io.headroom.engine.risk;

import io.headroom.engine.map.Connected;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Connects roofs in a given order until a limit breaks. A power flow after every roof would be
 * slow, and bisection alone could pass a voltage that leaves its band and returns, as roofs on
 * other phases make it do. So it strides as far as a {@link Forecast} finds safe, and bisects only
 * within a stride. Any number of threads may use it.
 */
public final class Arrivals {
  /** How many roofs keep the limits, and what the next one breaks. */
  public record End(int roofs, Optional<Limit> limit) {}

  private final double siteMw;
  private final int roofs;
  private final FlowResult before;
  private final List<String> warnings;

  /** The set points with no roof: the roofs come first, then the study's own sites. */
  private final double[] basePMw;

  private final double[] none;
  private final OperatingPoint start;
  private final boolean controlled;
  private final Optional<Forecast> forecast;

  public Arrivals(NetworkModel given, double siteMw) {
    given.requireUsableBands();
    this.siteMw = siteMw;
    Study study = given.study();
    controlled = Controls.areActive(given);
    Connected base = Connected.of(given);
    double[] own = base.pMw();
    OperatingPoint today = base.flow().orElseThrow(() -> given.collapse(own, base.qMvar()));
    before = today.report();
    List<Site> sites = roofs(study.feeder());
    roofs = sites.size();
    sites.addAll(study.sites());
    basePMw = new double[sites.size()];
    System.arraycopy(own, 0, basePMw, roofs, own.length);
    none = new double[sites.size()];
    NetworkModel model = base.worseningNothing(today).model().withSites(sites);
    start = model.flow(basePMw, none).orElseThrow(() -> model.collapse(basePMw, none));
    forecast =
        controlled
            ? Optional.empty()
            : Forecast.of(start, roofs, roof -> flow(start, new int[] {roof}, 1));
    warnings = new ArrayList<>(before.warnings());
    if (!controlled && forecast.isEmpty() && study.feeder().circuit().isPresent()) {
      warnings.add(
          "the samples are found by bisection, which can pass a limit that one roof breaks and a later one mends");
    }
  }

  /** The number of buses with load. */
  public int roofs() {
    return roofs;
  }

  /** The power flow with no roof. */
  public FlowResult before() {
    return before;
  }

  /** What is doubtful. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A random order of the roofs, each a position among the feeder's buses with load. */
  public int[] order(long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, roofs).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Connects the roofs in this order. */
  public End run(int[] order) {
    OperatingPoint last = start;
    int kept = 0;
    int broken = roofs + 1;
    Optional<Limit> limit = Optional.empty();
    while (kept + 1 < broken) {
      // Where the controls answer, their positions depend on the way, so no roof may be skipped.
      int reach =
          controlled
              ? kept + 1
              : forecast.isPresent() ? forecast.get().reach(last, order, kept) : roofs;
      int next = reach < broken ? reach : (kept + broken) / 2;
      Optional<OperatingPoint> point = flow(last, order, next);
      if (point.isPresent() && point.get().keepsLimits()) {
        last = point.get();
        kept = next;
      } else {
        broken = next;
        limit = point.map(found -> found.violations().get(0));
      }
    }
    return new End(kept, limit);
  }

  private Optional<OperatingPoint> flow(OperatingPoint near, int[] order, int count) {
    double[] pMw = basePMw.clone();
    for (int i = 0; i < count; i++) {
      pMw[order[i]] = siteMw;
    }
    return near.model()
        .flowNear(near, pMw, none)
        .flatMap(point -> controlled ? Controls.settle(point, pMw, none) : Optional.of(point));
  }

  private List<Site> roofs(Feeder feeder) {
    Set<String> fed =
        before.buses().stream()
            .filter(bus -> bus.upstream().isPresent())
            .map(BusFlow::bus)
            .collect(Collectors.toSet());
    List<Site> sites =
        feeder.buses().stream()
            .filter(bus -> bus.loadMw() > 0 && fed.contains(bus.id()))
            .map(bus -> Site.at(bus.id(), siteMw))
            .collect(Collectors.toCollection(ArrayList::new));
    if (sites.isEmpty()) {
      throw new InputException(feeder.name() + " has no bus with load below a source, so no roofs");
    }
    return sites;
  }
}
