package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checkpoints that a release wrote resume today, for their own study and no other. */
class ReleasedCheckpointsTest {
  private Path checkpoint;
  private Path result;

  static List<Pin> solves() throws IOException {
    return Pin.all("solve-checkpoints");
  }

  static List<Pin> schedules() throws IOException {
    return Pin.all("schedule-checkpoints");
  }

  static Stream<Pin> both() throws IOException {
    return Stream.concat(solves().stream(), schedules().stream());
  }

  @BeforeEach
  void nameFiles(@TempDir Path scratch) {
    checkpoint = scratch.resolve("today.checkpoint");
    result = scratch.resolve("today.json");
  }

  @ParameterizedTest
  @MethodSource("solves")
  void aSolveGoesOnFromItsRounds(Pin pin) throws IOException {
    Files.copy(pin.stored("checkpoint"), checkpoint);
    pin.repeat("--checkpoint", checkpoint, "--json", result);
    pin.assertKeptBy(result);
    // A solve that started afresh would not take the same nanoseconds.
    JsonNode seconds = ResultFile.read(pin.stored("json")).requiredAt("/history/0/seconds");
    assertThat(ResultFile.read(result).at("/history/0/seconds"))
        .as("the first round's time, which only the checkpoint holds")
        .isEqualTo(seconds);
    assertThat(checkpoint).doesNotExist();
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void aFinishedScheduleNeedsNoSolve(Pin pin) throws IOException {
    Files.copy(pin.stored("checkpoint"), checkpoint);
    if (pin.exit() != 0) {
      // The release kept no set points that worsen nothing for its infeasible steps.
      pin.repeat("--checkpoint", checkpoint);
    }
    // No step could be solved in this time.
    pin.repeat("--checkpoint", checkpoint, "--json", result, "--time-limit", "1ns");
    pin.assertKeptBy(result);
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void aScheduleThatWasCutOffIsFinishedAndKept(Pin pin) throws IOException {
    byte[] whole = Files.readAllBytes(pin.stored("checkpoint"));
    Files.write(checkpoint, Arrays.copyOf(whole, whole.length - 5));
    pin.repeat("--checkpoint", checkpoint, "--json", result);
    pin.assertKeptBy(result);
    pin.repeat("--checkpoint", checkpoint, "--json", result, "--time-limit", "1ns");
    pin.assertKeptBy(result);
  }

  @ParameterizedTest
  @MethodSource("both")
  void anotherStudyIsRefused(Pin pin) throws IOException {
    Files.copy(pin.stored("checkpoint"), checkpoint);
    Outcome outcome = pin.run("--checkpoint", checkpoint, "--load-scale", "0.61");
    assertThat(outcome.exit()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains(checkpoint.toString());
    assertThat(checkpoint).hasSameBinaryContentAs(pin.stored("checkpoint"));
  }
}
