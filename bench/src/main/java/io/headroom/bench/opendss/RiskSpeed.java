package io.headroom.bench.opendss;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.engine.Headroom;
import io.headroom.engine.Risk;
import io.headroom.engine.risk.Arrivals;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.result.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random rooftop arrivals beside the same orders in the OpenDSS engine, at its usual tolerance. The
 * engine runs the first few samples, and its time is scaled up.
 */
public final class RiskSpeed implements Section {
  private static final int SEED = 1;

  @Override
  public String name() {
    return "risk";
  }

  @Override
  public String title() {
    return "Rooftop risk beside the OpenDSS engine";
  }

  @Override
  public void run(Run run) {
    Study study =
        run.own()
            .orElseGet(
                () ->
                    Study.of(Inputs.feeder(Run.project("examples/ieee13.dss")), List.of())
                        .withLoadScale(0.3))
            .withSites(List.of());
    FlowResult flow = Headroom.flow(study);
    if (study.feeder().circuit().isEmpty() || !flow.violations().isEmpty()) {
      throw new UnavailableException(
          "this needs an OpenDSS circuit that keeps its limits with no PV");
    }
    Engine engine = new Engine(study, flow);
    Map<String, BusFlow> fed =
        flow.buses().stream()
            .filter(bus -> bus.upstream().isPresent())
            .collect(Collectors.toMap(BusFlow::bus, bus -> bus));
    List<Bus> loaded =
        study.feeder().buses().stream()
            .filter(bus -> bus.loadMw() > 0 && fed.containsKey(bus.id()))
            .toList();
    // All roofs together come to twice the peak load.
    double roofKw =
        Math.rint(2000 * loaded.stream().mapToDouble(Bus::loadMw).sum() / loaded.size());
    int samples = run.quick() ? 20 : 1000;
    Risk risk = Risk.of(study, roofKw / 1000, samples, SEED);
    Arrivals arrivals = new Arrivals(Models.of(study), roofKw / 1000);
    List<int[]> orders =
        new SplittableRandom(SEED).longs(run.quick() ? 3 : 20).mapToObj(arrivals::order).toList();
    Roofs roofs =
        new Roofs(
            engine,
            loaded.stream()
                .map(bus -> generators(engine, bus, Objects.requireNonNull(fed.get(bus.id()))))
                .toList(),
            roofKw);

    run.note(
        "%s. %d samples of %d roofs of %s kW; Headroom's time is of one cold run."
            .formatted(engine.version(), samples, loaded.size(), Table.figure(roofKw)));
    Table table =
        run.table(
            "The engine solves", "Headroom (s)", "Engine (s)", "Times faster", "Samples alike");
    for (boolean bisects : List.of(false, true)) {
      long start = System.nanoTime();
      long alike =
          IntStream.range(0, orders.size())
              .filter(i -> roofs.count(orders.get(i), bisects) == risk.samples().get(i).roofs())
              .count();
      double seconds = (System.nanoTime() - start) / 1e9 * samples / orders.size();
      table.row(
          bisects ? "by bisection" : "after every roof",
          risk.seconds(),
          seconds,
          seconds / risk.seconds(),
          alike + " of " + orders.size());
    }
  }

  private static List<String> generators(Engine engine, Bus bus, BusFlow flow) {
    List<String> names = new ArrayList<>();
    for (BusFlow.Node node : flow.nodes()) {
      if (node.node() <= 3) {
        String name = "roof_" + bus.id() + "_" + node.node();
        engine.command(
            "new generator.%s phases=1 bus1=%s.%d kv=%s model=1 vminpu=0.01 vmaxpu=10 kw=0 pf=1"
                .formatted(name, bus.id(), node.node(), bus.baseKv() / Math.sqrt(3)));
        names.add(name);
      }
    }
    return names;
  }

  private record Roofs(Engine engine, List<List<String>> generators, double roofKw) {
    /** How many roofs keep the limits. */
    int count(int[] order, boolean bisects) {
      int kept = 0;
      int connected = 0;
      for (int broken = order.length + 1; kept + 1 < broken; ) {
        int next = bisects ? (kept + broken) / 2 : kept + 1;
        move(order, connected, next);
        connected = next;
        if (engine.keepsLimits()) {
          kept = next;
        } else {
          broken = next;
        }
      }
      move(order, connected, 0);
      return kept;
    }

    private void move(int[] order, int from, int to) {
      for (int i = Math.min(from, to); i < Math.max(from, to); i++) {
        List<String> own = generators.get(order[i]);
        own.forEach(name -> engine.setGenerator(name, to > from ? roofKw / own.size() : 0));
      }
    }
  }
}
