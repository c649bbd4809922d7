package io.headroom.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written or compiled against a release compiles and links today. */
class ReleasedApiTest {
  @ParameterizedTest
  @MethodSource("io.headroom.acceptance.Pin#releases")
  void everyFactOfTheApiStillHolds(Path release) throws IOException {
    List<String> broken = new ArrayList<>(Files.readAllLines(release.resolve("api.txt")));
    assertThat(broken).isNotEmpty();
    broken.removeAll(ApiListing.facts());
    assertThat(String.join("\n", broken)).as("released, and no longer true").isEmpty();
  }
}
