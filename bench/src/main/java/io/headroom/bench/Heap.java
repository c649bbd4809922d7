package io.headroom.bench;

import io.headroom.bench.feeders.StudyFiles;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.grid.Study;
import java.io.IOException;

/** The whole command on the largest study, in ever smaller heaps. The first must be enough. */
final class Heap implements Section {
  private static final int LARGEST_MEGABYTES = 1024;

  @Override
  public String name() {
    return "heap";
  }

  @Override
  public String title() {
    return "The largest study in a bounded heap";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Study study = Run.composer().tiled(run.quick() ? 3 : 88);
    StudyFiles files = StudyFiles.write(study, Run.project("bench/target/studies"));
    Launch.of(Launch.solveExample()).succeeded();
    Table table = run.table("Study", "Heap (MB)", "Outcome", "Command (s)", "Peak resident (MB)");
    int least = run.quick() ? LARGEST_MEGABYTES : LARGEST_MEGABYTES / 4;
    for (int megabytes = LARGEST_MEGABYTES; megabytes >= least; megabytes /= 2) {
      String options = "-Xmx" + megabytes + "m -XX:+ExitOnOutOfMemoryError";
      Launch launch =
          Launch.of(Launch.headroom(options, "solve", files.feeder(), "--pv", files.sites()));
      table.row(
          study.feeder().name(),
          megabytes,
          launch.exit() == 0 ? "solved" : "failed",
          launch.seconds(),
          launch.peakMegabytes() > 0 ? launch.peakMegabytes() : "-");
      if (megabytes == LARGEST_MEGABYTES) {
        launch.succeeded();
      }
    }
  }
}
