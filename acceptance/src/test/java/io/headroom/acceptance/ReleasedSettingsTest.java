package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.config.Settings;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release's settings mean today what they meant then, and so does leaving one out. */
class ReleasedSettingsTest {
  @ParameterizedTest
  @MethodSource("io.headroom.acceptance.Pin#releases")
  void everyKeyKeepsItsMeaning(Path release) throws IOException, ReflectiveOperationException {
    assertThat(values(Settings.read(release.resolve("every-key.conf"))))
        .containsAll(Files.readAllLines(release.resolve("every-key.txt")));
  }

  @ParameterizedTest
  @MethodSource("io.headroom.acceptance.Pin#releases")
  void everyDefaultStays(Path release) throws IOException, ReflectiveOperationException {
    assertThat(values(Settings.defaults()))
        .containsAll(Files.readAllLines(release.resolve("defaults.txt")));
  }

  static List<String> values(Settings all) throws ReflectiveOperationException {
    List<String> lines = new ArrayList<>();
    for (Record section :
        List.<Record>of(
            all.study(),
            all.solver(),
            all.cluster(),
            all.rounds(),
            all.node(),
            all.network(),
            all.simulation())) {
      for (RecordComponent setting : section.getClass().getRecordComponents()) {
        Object value = setting.getAccessor().invoke(section);
        lines.add(section.getClass().getSimpleName() + "." + setting.getName() + " = " + value);
      }
    }
    return lines;
  }
}
