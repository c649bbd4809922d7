package io.headroom.bench;

import io.headroom.bench.feeders.Composer;
import io.headroom.bench.feeders.Shapes;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import java.util.List;

/** How the time grows with the size of a feeder of each shape. */
final class Scaling implements Section {
  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String title() {
    return "Large feeders, a chain and a star";
  }

  @Override
  public void run(Run run) {
    Composer composer = Run.composer();
    int buses = run.quick() ? 200 : 10_000;
    List<Race.Times> times =
        Race.of(
            run,
            List.of(
                composer.tiled(run.quick() ? 1 : 9),
                composer.tiled(run.quick() ? 3 : 88),
                Shapes.chain(buses),
                Shapes.chain(10 * buses),
                Shapes.star(buses),
                Shapes.star(10 * buses)));
    Table growth = run.table("Growth", "Buses", "Headroom's time", "IPOPT's time");
    for (int i = 0; i < times.size(); i += 2) {
      Race.Times small = times.get(i);
      Race.Times large = times.get(i + 1);
      growth.row(
          "to " + large.study().feeder().name(),
          (double) large.buses() / small.buses(),
          large.headroomSeconds() / small.headroomSeconds(),
          large.ipoptSeconds() / small.ipoptSeconds());
    }
  }
}
