package io.headroom.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.coordinator.SetPoints;
import io.headroom.grid.InputException;
import io.headroom.grid.model.Digest;
import io.headroom.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final byte[] PRINT = new byte[Digest.BYTES];
  private static final SetPoints ANSWER =
      new SetPoints(Status.INFEASIBLE, "why", new double[] {1.5}, new double[] {-0.25});

  /** Format 1, which every later release must read: one block, with {@link #ANSWER} at step 7. */
  private static final String STORED =
      "68656164726f6f6d207363686564756c650a00000001"
          + "00".repeat(Digest.BYTES)
          + "0000000000000029e0b207e0"
          + "00000007000a494e4645415349424c450003776879000000013ff8000000000000bfd0000000000000";

  @TempDir Path folder;

  @Test
  void readsTheStoredFormat() throws IOException {
    Path file = Files.write(folder.resolve("stored"), HexFormat.of().parseHex(STORED));
    try (Journal journal = Journal.open(file, PRINT)) {
      assertThat(journal.read(0).get(7)).usingRecursiveComparison().isEqualTo(ANSWER);
    }
  }

  @Test
  void aFileCutAnywhereOrDamagedInARecordIsMadeWholeAgain() throws IOException {
    Path file = folder.resolve("journal");
    assertThat(fill(file)).isZero();
    assertThat(fill(file)).isEqualTo(2);
    byte[] whole = Files.readAllBytes(file);
    int header = STORED.indexOf("00".repeat(Digest.BYTES)) / 2 + Digest.BYTES;
    for (int at = 0; at < whole.length; at++) {
      Files.write(file, Arrays.copyOf(whole, at));
      assertThat(fill(file)).isLessThan(2);
      assertThat(file).hasBinaryContent(whole);
      if (at >= header) {
        byte[] damaged = whole.clone();
        damaged[at] ^= 0x40;
        Files.write(file, damaged);
        assertThat(fill(file)).isLessThan(2);
        assertThat(file).hasBinaryContent(whole);
      }
    }
  }

  @Test
  void anotherFileIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "my notes");
    assertThatThrownBy(() -> fill(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not the checkpoint");
    assertThat(file).hasContent("my notes");
  }

  @Test
  void twoRunsCannotShareOne() {
    Path file = folder.resolve("journal");
    try (Journal journal = Journal.open(file, PRINT)) {
      assertThatThrownBy(() -> fill(file)).hasMessageContaining("still running");
      assertThat(journal.read(0)).isEmpty();
    }
  }

  /** Runs two blocks, and returns how many the file held. */
  private static int fill(Path file) {
    int held = 0;
    try (Journal journal = Journal.open(file, PRINT)) {
      for (int first = 0; first < 2 * StepBlock.STEPS; first += StepBlock.STEPS) {
        if (journal.read(first).isEmpty()) {
          journal.append(first, Map.of(first + 7, ANSWER));
        } else {
          held++;
        }
      }
    }
    return held;
  }
}
