package io.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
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

  /**
   * A path in the reference folder. The calling test is skipped where there is no such folder, and
   * fails where the folder lacks the path, so that a renamed file cannot turn a test off.
   */
  public static Path shared(String relative) {
    Path folder = Path.of(System.getProperty("headroom.shared", "../../shared")).normalize();
    assumeTrue(Files.isDirectory(folder), "no reference folder; set -Dheadroom.shared=DIR");
    Path path = folder.resolve(relative).normalize();
    assertTrue(Files.exists(path), "the reference folder " + folder + " has no " + relative);
    return path;
  }
}
