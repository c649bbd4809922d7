package io.headroom.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void theProfilesRead() {
    assertThat(profile("local").solver()).isEqualTo(Settings.defaults().solver());
    assertThat(profile("cluster").cluster().listen()).isEqualTo(profile("cluster").node().join());
    assertThat(profile("cluster").rounds()).isEqualTo(Settings.defaults().rounds());
    assertThat(profile("tls").network().keyStore()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aFileReadsInAnyEncoding(String encoding) throws IOException {
    String text = (encoding.startsWith("UTF") ? "\ufeff" : "") + "headroom.node.name = \"Süd\"\r\n";
    Path file = Files.writeString(folder.resolve("a.conf"), text, Charset.forName(encoding));
    assertThat(Settings.read(file).node().name()).contains("Süd");
  }

  @Test
  void aFileIncludesItsNeighbour() throws IOException {
    Files.writeString(folder.resolve("b.conf"), "headroom.node.port = 7");
    Path file = Files.writeString(folder.resolve("a.conf"), "include \"b.conf\"");
    assertThat(Settings.read(file).node().address().port()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vmax = 1.05                         | a.conf: 1: vmax is not a setting
          headroom.rounds.quorom = 1          | a.conf: 1: headroom.rounds.quorom is not a setting
          headroom.rounds.quorum = 2          | must be a number from 0 to 1
          headroom.rounds.deadline = soon     | must be a positive duration
          headroom.cluster.listen = 7355      | must be HOST:PORT
          headroom.cluster.listen = "a:70000" | must be HOST:PORT
          headroom.node.host = "a:1"          | with no port
          headroom.cluster.nodes = 0          | must be a whole number from 1
          headroom {                          | a.conf: 1
          """)
  void aFaultNamesItsPlace(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("a.conf"), text);
    assertThatThrownBy(() -> Settings.read(file))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMissingFileAndAFolderAreToldPlainly() {
    assertThatThrownBy(() -> Settings.read(folder.resolve("x")))
        .hasMessageEndingWith("no such file");
    assertThatThrownBy(() -> Settings.read(folder)).hasMessageContaining("is a folder");
  }

  @Test
  void aBareTimeIsInSeconds() {
    assertThat(Settings.defaults().with("rounds.node-timeout", 20).rounds().nodeTimeout())
        .isEqualTo(Duration.ofSeconds(20));
    assertThat(
            Settings.defaults().with("rounds.deadline", Duration.ofMillis(5)).rounds().deadline())
        .isEqualTo(Duration.ofMillis(5));
  }

  @Test
  void aPasswordIsNeverPrinted() {
    Settings settings = Settings.defaults().with("network.tls.key-store-password", "hunter2");
    assertThat(settings.network().toString()).doesNotContain("hunter2");
  }

  private static Settings profile(String name) {
    return Settings.read(Folders.project("config/" + name + ".conf"));
  }

  @Test
  void nestingOfAnyKindThatIsTooDeepIsRefused(@TempDir Path scratch) throws IOException {
    Path blocks =
        Files.writeString(scratch.resolve("blocks.conf"), "headroom {\n" + "a {".repeat(5000));
    assertThatThrownBy(() -> Settings.read(blocks))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("line 2: blocks are nested more than 100 deep");
    Path dotted =
        Files.writeString(
            scratch.resolve("dotted.conf"), "headroom" + ".a".repeat(100_000) + " = 1");
    assertThatThrownBy(() -> Settings.read(dotted))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("dotted.conf");
  }
}
