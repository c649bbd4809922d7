package io.headroom.bench;

import io.headroom.bench.ipopt.Ipopt;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.engine.CapacityMap;
import io.headroom.grid.Study;
import java.util.List;

/** The capacity of every bus, beside the time that IPOPT takes to solve the study once. */
final class MapSpeed implements Section {
  @Override
  public String name() {
    return "map";
  }

  @Override
  public String title() {
    return "The whole capacity map beside one IPOPT solve";
  }

  @Override
  public void run(Run run) {
    Ipopt ipopt = new Ipopt();
    run.note(ipopt.description());
    Table table = run.table("Study", "Buses", "Map (s)", "IPOPT (s)", "Times faster");
    for (Study study : run.own().map(List::of).orElseGet(() -> composed(run))) {
      Study empty = study.withSites(List.of()).withPowerFactor(1);
      double ours = run.warmSeconds(() -> CapacityMap.of(empty));
      Ipopt.Answer peer = run.peer(ipopt, study);
      double theirs = peer.solved() ? peer.seconds() : Double.NaN;
      table.row(study.feeder().name(), study.feeder().buses().size(), ours, theirs, theirs / ours);
    }
  }

  private static List<Study> composed(Run run) {
    Study small = Run.composer().tiled(1);
    return run.quick() ? List.of(small) : List.of(small, Run.composer().tiled(9));
  }
}
