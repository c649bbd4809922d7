package io.headroom.scs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.NeedsScs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show: signals, standard output and the C heap. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private Process child;

  @BeforeEach
  void load() {
    NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
  }

  @AfterEach
  void stop() {
    if (child != null) {
      child.destroyForcibly();
    }
  }

  @ParameterizedTest
  @CsvSource({"one-long, INT, 130", "many-short, INT, 130", "many-short, TERM, 143"})
  void aSignalEndsTheProgramThroughItsShutdownHooks(String work, String signal, int exit)
      throws Exception {
    BufferedReader output = start(work);
    assertThat(output.readLine()).isEqualTo("solving");
    Thread.sleep(200);
    new ProcessBuilder("sh", "-c", "kill -" + signal + " " + child.pid()).start().waitFor();
    assertThat(child.waitFor(60, TimeUnit.SECONDS)).isTrue();
    assertThat(child.exitValue()).isEqualTo(exit);
    assertThat(output.lines()).containsExactly("shut down");
  }

  @Test
  void aThousandSolvesLeakNothingAndPrintNothing() throws Exception {
    // The JVM's own tables grow now and then; a leak would show in every thousand.
    assertThat(start("memory").lines().map(Long::valueOf))
        .hasSize(5)
        .anyMatch(grownBytes -> grownBytes <= 0);
  }

  private BufferedReader start(String work) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // Without the JIT compiler, nothing else in the JVM takes from the C heap. A build started in
    // the background ignores SIGINT, and its children would too.
    child =
        new ProcessBuilder(
                "env",
                "--default-signal=INT",
                "GLIBC_TUNABLES=glibc.malloc.tcache_count=0", // cached blocks count as in use
                java,
                "-Xint",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                work)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return child.inputReader(UTF_8);
  }
}
