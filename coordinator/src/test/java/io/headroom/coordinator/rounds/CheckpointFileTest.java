package io.headroom.coordinator.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
  private static final Checkpoint SAMPLE =
      new Checkpoint(new double[] {1}, new double[] {2, -0.0}, new double[0], true);

  /** Format 1, which every later release must open. */
  private static final byte[] STORED =
      HexFormat.of()
          .parseHex(
              "48454144524f4f4d2d434845434b504f494e540a00000001000000057374756479"
                  + "000000013ff000000000000000000002400000000000000080000000000000000000000001"
                  + "835ef246");

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve("solve.checkpoint");
  }

  @Test
  void itWritesAndReadsTheStoredSample() {
    CheckpointFile checkpoint = new CheckpointFile(file, "study");
    assertThat(checkpoint.read()).isEmpty();
    checkpoint.write(SAMPLE);
    assertThat(folder.toFile().list()).containsExactly("solve.checkpoint");
    assertThat(file).hasBinaryContent(STORED);
    assertThat(checkpoint.read().orElseThrow()).usingRecursiveComparison().isEqualTo(SAMPLE);
  }

  @Test
  void anyCutOrFlippedBitIsRefusedAndTheFileKept() throws IOException {
    for (int i = 0; i < STORED.length; i++) {
      byte[] flipped = STORED.clone();
      flipped[i] ^= 4;
      assertRefused(flipped, "study", i < 20 ? "not a Headroom checkpoint" : "damaged");
      assertRefused(Arrays.copyOf(STORED, i), "study", i < 20 ? "not a Headroom" : "damaged");
    }
  }

  @Test
  void anotherStudysIsRefused() throws IOException {
    assertRefused(STORED, "other", "another study");
  }

  @Test
  void oneOfSeveralStudiesTakesTheSharedFileOnlyWhereThatIsItsOwn() throws IOException {
    Path own = new CheckpointFile(file, "study").ofThisStudy();
    Files.write(file, STORED);
    assertThat(new CheckpointFile(file, "study").ofThisStudy()).isEqualTo(file);
    assertThat(new CheckpointFile(file, "other").ofThisStudy())
        .hasParentRaw(folder)
        .isNotIn(file, own);
  }

  @Test
  void aMissingFolderIsNamed() {
    assertThatThrownBy(() -> new CheckpointFile(file.resolve("x"), "study").write(SAMPLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("its folder does not exist");
  }

  private void assertRefused(byte[] bytes, String study, String why) throws IOException {
    Files.write(file, bytes);
    assertThatThrownBy(() -> new CheckpointFile(file, study).read())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
    assertThat(file).hasBinaryContent(bytes);
  }
}
