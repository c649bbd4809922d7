package io.headroom.bench.feeders;

import io.headroom.grid.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes all the composed studies as files: {@code Compose EXAMPLES OUT}. */
public final class Compose {
  private Compose() {}

  /** Takes the examples folder and the folder to write to. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: Compose EXAMPLES_FOLDER OUTPUT_FOLDER");
      System.exit(2);
    }
    Composer composer = Composer.from(Path.of(args[0]));
    for (Study study :
        List.of(
            composer.paper33(),
            composer.paper792(),
            composer.paper1137(),
            composer.negative792(),
            composer.tiled(9),
            composer.tiled(88),
            Shapes.chain(10_000),
            Shapes.star(10_000))) {
      System.out.println(StudyFiles.write(study, Path.of(args[1])).feeder());
    }
  }
}
