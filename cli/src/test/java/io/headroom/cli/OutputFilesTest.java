package io.headroom.cli;

import static io.headroom.cli.Run.FEEDER;
import static io.headroom.cli.Run.SITES;
import static io.headroom.cli.Run.headroom;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class OutputFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--csv", "--html", "--trace"})
  void noOutputReplacesAnInputByAnyName(String option) throws IOException {
    Path sites = Files.copy(SITES, folder.resolve("sites.csv"));
    Path settings = Files.writeString(folder.resolve("s.conf"), "");
    for (Path output :
        List.of(
            sites,
            settings,
            folder.resolve("./sites.csv"),
            Files.createSymbolicLink(folder.resolve("soft"), sites),
            Files.createLink(folder.resolve("hard"), sites))) {
      Run run = headroom("solve", FEEDER, "--pv", sites, "--config", settings, option, output);
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("would overwrite the input");
    }
    assertThat(sites).hasSameBinaryContentAs(SITES);
  }

  @Test
  void noOutputReplacesAFileThatTheSettingsName() throws IOException {
    Path checkpoint = folder.resolve("state");
    Path settings =
        Files.writeString(
            folder.resolve("s.conf"), "headroom.rounds.checkpoint = \"" + checkpoint + "\"");
    assertThat(
            headroom("solve", FEEDER, "--pv", SITES, "--config", settings, "--json", checkpoint)
                .err())
        .contains("would overwrite the input");
  }

  @Test
  void twoOutputsCannotShareAPlace() throws IOException {
    Path file = folder.resolve("new");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    assertThat(headroom("flow", FEEDER, "--json", file, "--csv", link).err()).contains("same file");
    assertThat(headroom("flow", FEEDER, "--json", "-", "--csv", "-").err()).contains("cannot both");
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"missing/out.json, no such folder", "., it is a folder", "loop, form a loop"})
  void badPlaceIsRefusedBeforeTheFeederIsRead(String path, String reason) throws IOException {
    Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Run run = headroom("flow", folder.resolve("none.m"), "--json", folder.resolve(path));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write --json", reason);
  }

  @Test
  void badInputLeavesEarlierResultsAlone() throws IOException {
    Path json = Files.writeString(folder.resolve("out.json"), "earlier");
    Path trace = Files.writeString(folder.resolve("trace"), "earlier");
    Run run =
        headroom(
            "solve", FEEDER, "--pv", SITES, "--open", "none", "--json", json, "--trace", trace);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(json).hasContent("earlier");
    assertThat(trace).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void replacingKeepsTheLinkAndThePermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("out.json"), "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file.getFileName());
    assertThat(headroom("flow", FEEDER, "--json", link).out()).contains("Voltages run");
    assertThat(link).isSymbolicLink();
    assertThat(file).content().contains("\"loss_mw\"");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void namedPipeIsWrittenAndNotReplaced() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(Run.of(new ProcessBuilder("mkfifo", pipe.toString())).exit()).isZero();
    Path copy = folder.resolve("copy");
    Process reader =
        new ProcessBuilder("cat", pipe.toString()).redirectOutput(copy.toFile()).start();
    try {
      assertThat(headroom("flow", FEEDER, "--csv", pipe).exit()).isZero();
      assertThat(Files.isRegularFile(pipe)).isFalse();
      reader.waitFor();
      assertThat(copy).content().startsWith("bus,vm_pu");
    } finally {
      reader.destroy();
    }
  }

  @Test
  void devStdoutAppendsWhereTheShellAppends() throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "earlier\n");
    Run.of(
        Run.process(List.of(), "flow", FEEDER, "--csv", "/dev/stdout")
            .redirectOutput(Redirect.appendTo(log.toFile())));
    assertThat(log).hasContent("earlier\n" + headroom("flow", FEEDER, "--csv", "-").out());
  }

  @Test
  void descriptorThatIsOpenForReadingIsRefused() throws Exception {
    Path file = Files.writeString(folder.resolve("read"), "earlier");
    Run run =
        Run.of(
            Run.process(List.of(), "flow", FEEDER, "--csv", "/dev/fd/0")
                .redirectInput(file.toFile()));
    assertThat(run.err()).contains("not open for writing");
    assertThat(file).hasContent("earlier");
  }

  @Test
  void readerThatLeavesEarlyIsNoError() throws Exception {
    Process process = Run.process(List.of(), "flow", FEEDER, "--json", "-").start();
    process.getInputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void fullDiskIsAnErrorThatCostsNoOtherOutput() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Path csv = folder.resolve("out.csv");
    int exit =
        Main.run(
            new Terminal(full, err, UTF_8, false),
            "flow",
            FEEDER.toString(),
            "--json=-",
            "--csv=" + csv);
    assertThat(exit).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("cannot write standard output: no space left");
    assertThat(csv).isNotEmptyFile();
  }
}
