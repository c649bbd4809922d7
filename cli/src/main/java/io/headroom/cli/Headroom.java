package io.headroom.cli;

import io.headroom.config.Settings;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import java.util.function.Consumer;

/** Stands in until the engine's class exists. */
interface Headroom extends AutoCloseable {
  static Headroom start(Settings settings) {
    throw new UnsupportedOperationException("no engine yet");
  }

  static FlowResult flow(Study study) {
    throw new UnsupportedOperationException("no engine yet");
  }

  SolveResult solve(Study study, Consumer<Round> rounds);

  @Override
  void close();
}
