package io.headroom.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The release that is running. */
public final class Version {
  private Version() {}

  /** Its number, as the build wrote it. */
  public static String number() {
    try (InputStream in =
        Version.class.getResourceAsStream("/io/headroom/cli/version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in));
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
