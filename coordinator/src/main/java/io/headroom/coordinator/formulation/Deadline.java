package io.headroom.coordinator.formulation;

import java.time.Duration;
import java.util.function.LongSupplier;

/** When a solve must end. Every search looks at it between its steps. */
public final class Deadline {
  /** No limit. */
  public static final Deadline NEVER = new Deadline(() -> 0, Duration.ofDays(36_500));

  private final LongSupplier nanos;
  private final long start;
  private final double limitSeconds;

  /** The limit counts from now, on a clock in nanoseconds. */
  public Deadline(LongSupplier nanos, Duration limit) {
    this.nanos = nanos;
    start = nanos.getAsLong();
    limitSeconds = limit.getSeconds() + limit.getNano() / 1e9;
  }

  /** Negative once it has passed. */
  public double secondsLeft() {
    return limitSeconds - (nanos.getAsLong() - start) / 1e9;
  }

  /** Whether the time is up. */
  public boolean passed() {
    return secondsLeft() <= 0;
  }
}
