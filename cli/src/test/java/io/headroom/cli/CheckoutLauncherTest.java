package io.headroom.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both Unix launchers, in a checkout whose mvn and java are mocks. */
@DisabledOnOs(OS.WINDOWS)
class CheckoutLauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path source;

  @BeforeEach
  void checkOut() throws IOException {
    root = folder.resolve("my checkout");
    for (String file : List.of("headroom", "cli/src/dist/bin/headroom")) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.copy(Folders.project(file), root.resolve(file), COPY_ATTRIBUTES);
    }
    source = Files.createDirectories(root.resolve("grid/src/main")).resolve("A.java");
    Files.createFile(source);
    mock(
        "mvn",
        "echo noise; echo >>builds; sleep 0.2; mkdir -p cli/target/lib; : >cli/target/headroom.jar");
    mockJava("17.0.1");
  }

  @Test
  void buildsOnceAndPassesArgumentsAndExitCodeThrough() throws Exception {
    Run first = Run.of(launcher("flow", "a b", "*", ""));
    assertThat(first.exit()).isEqualTo(3);
    assertThat(first.out()).endsWith("headroom.jar][flow][a b][*][]").doesNotContain("noise");
    assertThat(first.err()).isEqualTo("headroom: building...\n");
    assertThat(Run.of(launcher("flow")).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainAfterAnEdit() throws Exception {
    Run.of(launcher());
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    Run.of(launcher());
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    Process other = launcher().start();
    assertThat(Run.of(launcher()).exit()).isEqualTo(3);
    assertThat(other.waitFor()).isEqualTo(3);
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void lockOfABuildThatWasKilledIsTakenOver() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Path lock = Files.createDirectories(root.resolve("target")).resolve("build.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(gone.pid())));
    assertThat(Run.of(launcher()).exit()).isEqualTo(3);
  }

  @Test
  void failedBuildShowsItsErrorsAndRunsNothing() throws Exception {
    mock("mvn", "echo 'A.java: oops'; exit 1");
    Run run = Run.of(launcher());
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("A.java: oops", "the build failed");
  }

  @Test
  void usersOptionsComeLastAndChooseTheCollector() throws Exception {
    ProcessBuilder launcher = launcher();
    launcher.environment().put("JAVA_OPTS", "-Xmx1g -XX:+UseZGC");
    assertThat(Run.of(launcher).out())
        .contains("[-Xmx1g][-XX:+UseZGC][-jar]")
        .containsOnlyOnce("GC]");
  }

  @Test
  void onlyOneStudyOfSmallFilesGoesWithoutTheOptimisingCompiler() throws Exception {
    String quick = "[-XX:TieredStopAtLevel=1]";
    Files.write(folder.resolve("-small"), new byte[1000]);
    Files.write(folder.resolve("large one"), new byte[25_000_000]);
    assertThat(Run.of(launcher("solve", "-small", "--json", "large one")).out()).contains(quick);
    assertThat(Run.of(launcher("solve", "large one")).out()).doesNotContain(quick);
    assertThat(Run.of(launcher("solve", "-small", "--repeat=9")).out()).doesNotContain(quick);
    assertThat(Run.of(launcher("schedule", "-small")).out()).doesNotContain(quick);
  }

  @Test
  void aLargeInputStartsWithALargerHeapUnlessTheUserChoseOne() throws Exception {
    String larger = "[-XX:InitialRAMPercentage=10]";
    Files.write(folder.resolve("small"), new byte[1000]);
    Files.write(folder.resolve("large"), new byte[5_000_000]);
    assertThat(Run.of(launcher("solve", "small", "--csv", "large")).out()).doesNotContain(larger);
    assertThat(Run.of(launcher("sweep", "large")).out()).contains(larger);
    ProcessBuilder chosen = launcher("solve", "large");
    chosen.environment().put("JAVA_TOOL_OPTIONS", "-XX:InitialRAMPercentage=2");
    assertThat(Run.of(chosen).out()).contains("[-XX:TieredStopAtLevel=1]").doesNotContain(larger);
  }

  @ParameterizedTest
  @CsvSource({"17.0.1, -XX:SharedArchiveFile=", "25, -XX:AOTCache="})
  void theFirstStudyMakesTheArchiveThatItsJavaKnows(String version, String option)
      throws Exception {
    mock(
        "java",
        """
        [ "$1" = -fullversion ] && exec echo 'openjdk full version "%s"'
        for word; do case $word in */made | */loaded) echo classes >"${word#*=}" ;; esac; done
        printf '[%%s]' "$@"
        """
            .formatted(version));
    assertThat(Run.of(launcher("map", "--help")).out()).doesNotContain(option);
    assertThat(Run.of(launcher("map")).out()).contains(option);
    assertThat(Run.of(launcher("--version")).out()).contains(option);
    ProcessBuilder own = launcher("map");
    own.environment().put("JAVA_OPTS", "-Xshare:off");
    assertThat(Run.of(own).out()).doesNotContain(option);
  }

  @Test
  void oldJavaIsNamed() throws Exception {
    for (String version : List.of("1.8.0_412", "11.0.2")) {
      mockJava(version);
      assertThat(Run.of(launcher()).err()).contains("Java 17 or newer is needed", version);
    }
  }

  /** Through a link, from another folder. */
  private ProcessBuilder launcher(String... args) throws IOException {
    Path link = folder.resolve("link");
    if (!Files.exists(link)) {
      Files.createSymbolicLink(link, folder.relativize(root.resolve("headroom")));
    }
    ProcessBuilder launcher = new ProcessBuilder("./link").directory(folder.toFile());
    launcher.command().addAll(List.of(args));
    launcher.environment().keySet().removeIf(name -> name.contains("JAVA"));
    launcher.environment().put("PATH", folder + ":" + System.getenv("PATH"));
    return launcher;
  }

  private void mockJava(String version) throws IOException {
    mock(
        "java",
        "[ \"$1\" = -fullversion ] && exec echo 'openjdk full version \"%s\"'; printf '[%%s]' \"$@\"; exit 3"
            .formatted(version));
  }

  private void mock(String name, String script) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }
}
