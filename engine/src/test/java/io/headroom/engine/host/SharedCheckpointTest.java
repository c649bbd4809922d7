package io.headroom.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.config.Settings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.engine.Comparison;
import io.headroom.engine.Headroom;
import io.headroom.engine.Sweep;
import io.headroom.engine.Trial;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import io.headroom.result.Status;
import io.headroom.testkit.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several studies under one {@code rounds.checkpoint}. */
class SharedCheckpointTest {
  private static final Feeder FEEDER = Inputs.feeder(Folders.project("examples/ieee33.m"));
  private static final Study STUDY =
      Study.of(FEEDER, Inputs.sites(Folders.project("examples/ieee33-pv.csv"), FEEDER));

  private final List<String> notices = new CopyOnWriteArrayList<>();
  @TempDir Path folder;

  @Test
  void aSweepThatWasStoppedResumesTheCaseThatItWasIn() {
    Sweep sweep = Sweep.of(STUDY, settings(), "vmax", List.of("1.05", "1.04", "1.03"));
    try (Headroom headroom = Headroom.start(settings(), notices::add)) {
      assertThatThrownBy(() -> sweep.run(headroom, stopIn("1.04"))).hasMessage("stopped");
      assertThat(folder.toFile().list()).hasSize(1);

      assertThat(sweep.run(headroom)).hasSize(3).allMatch(SharedCheckpointTest::solved);
    }
    assertThat(notices).singleElement().asString().startsWith("resuming from");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aComparisonLeavesAnotherSolvesCheckpointAlone() {
    try (Headroom headroom = Headroom.start(settings(), notices::add)) {
      Study other = STUDY.withVmax(1.04);
      assertThatThrownBy(() -> headroom.solve(other, round -> stopIn("").accept("", round)))
          .hasMessage("stopped");

      assertThat(Comparison.of(STUDY, settings(), List.of(Method.ESR)).run(headroom))
          .singleElement()
          .matches(SharedCheckpointTest::solved);
    }
    assertThat(folder.toFile().list()).containsExactly("checkpoint");
  }

  private Settings settings() {
    return Settings.defaults().with("rounds.checkpoint", folder.resolve("checkpoint"));
  }

  private static boolean solved(Trial trial) {
    return trial.result().status() == Status.SOLVED;
  }

  private static BiConsumer<String, Round> stopIn(String wanted) {
    return (label, round) -> {
      if (label.equals(wanted)) {
        throw new CancellationException("stopped");
      }
    };
  }
}
