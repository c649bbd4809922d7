package io.headroom.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the tests find files outside their own module. */
public final class Folders {
  private Folders() {}

  /** A path below the project's root. */
  public static Path project(String relative) {
    return Path.of(System.getProperty("headroom.root", "..")).resolve(relative).normalize();
  }

  /** A path in the reference folder; skips the calling test where the folder does not hold it. */
  public static Path shared(String relative) {
    Path path =
        Path.of(System.getProperty("headroom.shared", "../../shared"))
            .resolve(relative)
            .normalize();
    assumeTrue(
        Files.exists(path),
        "no " + relative + " in the reference folder; set -Dheadroom.shared=DIR");
    return path;
  }
}
