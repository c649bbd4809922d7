package io.headroom.testkit;

import static org.junit.jupiter.api.Assumptions.abort;

import java.util.function.Supplier;

/** Lets a test skip, with the reason, where SCS cannot be had. */
public final class NeedsScs {
  private NeedsScs() {}

  /**
   * What the loader gives. Where it fails the calling test is skipped, or with {@code
   * HEADROOM_REQUIRE_SCS=1} in the environment fails.
   */
  public static <T> T orSkip(Supplier<T> loader) {
    try {
      return loader.get();
    } catch (RuntimeException e) {
      if ("1".equals(System.getenv("HEADROOM_REQUIRE_SCS"))) {
        throw e;
      }
      System.err.println("Skipping a test that needs SCS: " + e.getMessage());
      return abort(e.getMessage());
    }
  }
}
