package io.headroom.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * The settings under {@code headroom.rounds}; {@code headroom/cluster.conf} explains each.
 *
 * @param maxStaleness the rounds that a late node may miss; 0 is lock-step
 * @param quorum the share of the nodes after whose answers an asynchronous round soon goes on
 * @param deadline the time after which an asynchronous round goes on without a quorum
 * @param resendAfter the silence after which a node's proposals are sent again
 * @param nodeTimeout the silence after which its agents are restored elsewhere
 * @param giveUpAfter the silence of all nodes after which the solve fails
 * @param checkpoint the file from which a stopped solve resumes, if any
 */
public record RoundSettings(
    int maxStaleness,
    double quorum,
    Duration deadline,
    Duration resendAfter,
    Duration nodeTimeout,
    Duration giveUpAfter,
    Optional<Path> checkpoint) {

  static RoundSettings read(Section rounds) {
    return new RoundSettings(
        rounds.whole("max-staleness", 0, 1000),
        rounds.share("quorum"),
        rounds.duration("deadline"),
        rounds.duration("resend-after"),
        rounds.duration("node-timeout"),
        rounds.duration("give-up-after"),
        rounds.optionalPath("checkpoint"));
  }
}
