package io.headroom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  @Test
  void outOfMemoryOnAnotherThreadSaysHowToGetMore() {
    Run run = report(new CompletionException(new OutOfMemoryError("Java heap space")));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("out of memory", "JAVA_OPTS=-Xmx");
  }

  @Test
  void faultOfOursHasNoStackTrace() {
    Run run = report(new IllegalStateException("odd"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(2).contains("odd", "headroom.debug");
  }

  @Test
  void interruptExitsAsTheShellExpects() {
    assertThat(report(new CancellationException()).exit()).isEqualTo(130);
  }

  private static Run report(Throwable failure) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Failures.report(failure, new Terminal(OutputStream.nullOutputStream(), err, UTF_8, false));
    return new Run(exit, "", err.toString(UTF_8));
  }
}
