package io.headroom.coordinator.rounds;

/** What the coordinator knows of one node: whether it lives, and when to ask it again. */
final class Peer {
  /**
   * Silence is counted in checks, not read off the clock, so that a pause of the coordinator's own
   * loses no node.
   */
  private static final int CHECKS_PER_TIMEOUT = 10;

  private static final int RESENDS_BEFORE_GIVING_UP = 20;

  final String name;
  boolean alive;

  /** It greets, but gives no answer that can be used, so it stays out of this run. */
  boolean barred;

  /** It said goodbye, so only a new greeting brings it back, not an answer still on its way. */
  boolean left;

  private final Policy policy;
  private long awaitedSince;
  private long checkAt;
  private int silentChecks;
  private long resendAt;
  private int resends;
  private long patience;
  private boolean everResent;
  private boolean everReplied;

  Peer(String name, Policy policy) {
    this.name = name;
    this.policy = policy;
    this.patience = policy.resendAfter();
  }

  boolean usable() {
    return alive && !barred;
  }

  /** Begins to wait for an answer, or begins again after one. */
  void await(long now) {
    heard(now);
    awaitedSince = now;
    resendAt = now + patience;
    resends = 0;
  }

  /** Takes any sign of life. */
  void heard(long now) {
    silentChecks = 0;
    checkAt = now + policy.nodeTimeout() / CHECKS_PER_TIMEOUT;
  }

  /**
   * Adapts to the link. A reply that comes twice shows a resend that only clogged a slow link; one
   * that comes first after a resend suggests a lossy link, where waiting is the waste.
   */
  void replied(boolean repeat) {
    everReplied = true;
    if (repeat && everResent) {
      patience = Math.max(patience, Math.min(3 * patience, policy.giveUpAfter() / 3));
    } else if (resends > 0) {
      patience = Math.max(policy.resendAfter(), patience / 2);
    }
  }

  /** Checks for a sign of life where a check is due; true once the timeout has passed without. */
  boolean timedOut(long now) {
    if (now >= checkAt) {
      checkAt = now + Math.max(1, policy.nodeTimeout() / CHECKS_PER_TIMEOUT);
      silentChecks++;
    }
    return silentChecks >= CHECKS_PER_TIMEOUT;
  }

  /** True where its proposals must be sent again now, which the caller then does. */
  boolean resendDue(long now) {
    if (now < resendAt) {
      return false;
    }
    // Until a reply has shown the link's pace, a second resend is likelier to clog it than to help.
    resendAt = now + (everReplied ? patience : 2 * patience);
    resends++;
    everResent = true;
    return true;
  }

  /** True where it lives but never answers, as over a link that works one way. */
  boolean deaf(long now) {
    return usable()
        && resends >= RESENDS_BEFORE_GIVING_UP
        && now - awaitedSince >= policy.giveUpAfter();
  }

  long wakeAt() {
    return Math.min(checkAt, resendAt);
  }
}
