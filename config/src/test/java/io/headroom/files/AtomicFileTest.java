package io.headroom.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aWriteThatFailsLeavesTheOldContentAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> AtomicFile.replace(file, folder.resolve("draft"), failing))
        .hasMessage("the disk is full");

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void aDraftThatWasLeftBehindIsReplaced() throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), "half of it");

    AtomicFile.replace(folder.resolve("file"), draft, out -> out.write('x'));

    assertThat(folder.resolve("file")).hasContent("x");
    assertThat(draft).doesNotExist();
  }
}
