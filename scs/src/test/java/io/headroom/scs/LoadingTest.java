package io.headroom.scs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadingTest {
  private static final String WHEEL = "_scs_direct.cpython-311-x86_64-linux-gnu.so";
  @TempDir Path folder;

  @Test
  void eachKnownLayoutIsToldFromTheOthers() {
    for (Abi abi : Abi.KNOWN) {
      assertThat(Abi.probe(abi::writeDefaults)).contains(abi);
    }
  }

  @Test
  void aLayoutWithAnotherFieldOrWithFloatsIsRefused() {
    assertThat(Abi.probe(LoadingTest::longerSettings)).isEmpty();
    assertThat(Abi.probe(memory -> memory.write(0, new float[] {0, 0.1f}, 0, 2))).isEmpty();
  }

  @Test
  void onlyTheKnownSeriesIsAccepted() {
    assertThat(new String[] {"3.2.3", "3.2.11"}).allMatch(Scs::knows);
    assertThat(new String[] {"2.1.4", "3.2.2", "3.3.0", "4.2.3", ""}).noneMatch(Scs::knows);
  }

  @Test
  void aMissingOrBrokenLibrarySaysHowToGetOne() throws IOException {
    Path broken = Files.writeString(folder.resolve("libscsdir.so"), "not a library");
    Path orphan = Files.writeString(folder.resolve(WHEEL), "");
    for (Path file : new Path[] {folder.resolve("absent.so"), broken, orphan}) {
      assertThatThrownBy(() -> Scs.load(Optional.of(file)))
          .isInstanceOf(ScsException.class)
          .hasMessageContainingAll(folder.toString(), "scripts/setup-scs");
    }
  }

  @Test
  void theSearchTakesTheEnvironmentThenTheInstalledWheel() throws IOException {
    Map<String, String> home = Map.of("HOME", folder.toString());
    assertThat(Locator.find(home)).isEmpty();
    Path installed = Files.createDirectories(folder.resolve(".local/share/headroom/scs"));
    Files.createFile(installed.resolve(WHEEL));
    assertThat(Locator.find(home)).contains(installed.resolve(WHEEL));
    assertThat(Locator.find(Map.of("HOME", folder.toString(), "HEADROOM_SCS_LIBRARY", "own.so")))
        .contains(Path.of("own.so"));
  }

  private static void longerSettings(Pointer memory) {
    new Abi(8, true).writeDefaults(memory);
    memory.setLong(19 * Long.BYTES, 0);
  }
}
