package io.headroom.coordinator.rounds;

import io.headroom.config.RoundSettings;
import io.headroom.coordinator.Iteration;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The rules of the rounds, with times in nanoseconds. {@link RoundSettings} explains them. */
public record Policy(
    int maxStaleness,
    double quorum,
    long deadline,
    long resendAfter,
    long nodeTimeout,
    long giveUpAfter,
    long timeLimit,
    Optional<Path> checkpoint) {

  /** A time that never comes, yet can be added to without overflow. */
  public static final long NEVER = Long.MAX_VALUE / 4;

  /** The rules for a network, on which messages get lost and nodes die. */
  public static Policy remote(RoundSettings rounds, Duration timeLimit) {
    return new Policy(
        rounds.maxStaleness(),
        rounds.quorum(),
        nanos(rounds.deadline()),
        nanos(rounds.resendAfter()),
        nanos(rounds.nodeTimeout()),
        nanos(rounds.giveUpAfter()),
        nanos(timeLimit),
        rounds.checkpoint());
  }

  /** The rules for one JVM, where nothing gets lost and there is only one node to wait for. */
  public static Policy local(RoundSettings rounds, Duration timeLimit) {
    return new Policy(0, 1, NEVER, NEVER, NEVER, NEVER, nanos(timeLimit), rounds.checkpoint());
  }

  /** The same rules for a run that begins when this much of the time limit is used. */
  public Policy after(long usedNanos) {
    return with(timeLimit - usedNanos, checkpoint);
  }

  /** The same rules with no checkpoint. */
  public Policy withoutCheckpoint() {
    return with(timeLimit, Optional.empty());
  }

  /** The same rules for one of several studies, each of which needs a checkpoint of its own. */
  public Policy withCheckpointOf(Iteration<?> iteration) {
    return with(
        timeLimit,
        checkpoint.map(file -> new CheckpointFile(file, iteration.fingerprint()).ofThisStudy()));
  }

  /** A duration in nanoseconds, at most {@link #NEVER}. */
  public static long nanos(Duration duration) {
    return duration.compareTo(Duration.ofNanos(NEVER)) < 0 ? duration.toNanos() : NEVER;
  }

  /** A time as messages state it. */
  public static String seconds(long nanos) {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s";
  }

  private Policy with(long limit, Optional<Path> file) {
    return new Policy(
        maxStaleness, quorum, deadline, resendAfter, nodeTimeout, giveUpAfter, limit, file);
  }
}
