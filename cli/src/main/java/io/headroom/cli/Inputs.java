package io.headroom.cli;

import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import java.nio.file.Path;
import java.util.List;

/** Stands in until the readers exist. */
interface Inputs {
  static Feeder feeder(Path file) {
    throw new UnsupportedOperationException("no readers yet");
  }

  static List<Site> sites(Path file, Feeder feeder) {
    throw new UnsupportedOperationException("no readers yet");
  }
}
