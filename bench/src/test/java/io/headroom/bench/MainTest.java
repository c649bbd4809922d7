package io.headroom.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.Folders;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MainTest {
  private final StringWriter out = new StringWriter();

  @Test
  void measuresTheUsersOwnStudy() {
    assertThat(onExample("--load-scale", "0.5")).isZero();

    assertThat(out.toString()).containsPattern("ieee33\\.m +\\| +33 \\| +\\d+ \\| +[\\d.]+ \\|");
  }

  @Test
  void givesNoTimeForAStudyThatIsNotSolved() {
    assertThat(onExample("--min-share", "1", "--load-scale", "0")).isEqualTo(1);

    assertThat(out.toString())
        .containsPattern("\\| +33 \\| +\\d+ \\| +- \\|")
        .contains("ieee33.m is not solved");
  }

  @Test
  void refusesBadInputBeforeItMeasures() {
    assertThat(onExample("ipopt", "nothing")).isEqualTo(2);
    assertThat(onExample("--vmax", "7")).isEqualTo(2);
    assertThat(Main.run(new PrintWriter(out), "--feeder", "missing.m")).isEqualTo(2);

    assertThat(out.toString()).isEmpty();
  }

  private int onExample(String... more) {
    Stream<String> example =
        Stream.of(
            "--quick",
            "--feeder=" + Folders.project("examples/ieee33.m"),
            "--pv=" + Folders.project("examples/ieee33-pv.csv"));
    return Main.run(
        new PrintWriter(out), Stream.concat(example, Stream.of(more)).toArray(String[]::new));
  }
}
