package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Iteration.Done;
import io.headroom.coordinator.Iteration.Propose;
import io.headroom.coordinator.Iteration.Step;
import io.headroom.protocol.Message;
import java.util.Collection;
import java.util.Optional;

/**
 * The coordinator's side of the round protocol, with no actors and no clock of its own. It decides
 * when a round is over, and then advances the iteration. One thread may use it at a time.
 *
 * @param <R> the result
 */
public final class RoundMachine<R> {
  /** After the quorum, the others get this share of the time that it took. */
  private static final double GRACE = 0.5;

  private final Iteration<R> iteration;
  private final Session session;
  private final Policy policy;
  private final Link link;
  private final Exchange exchange;
  private final Optional<CheckpointFile> checkpoint;
  private final long endsAt;
  private double[] states = {};
  private boolean needsAll;
  private long openedAt;
  private long closesAt;
  private Optional<R> result = Optional.empty();

  /** A machine that does nothing until it is started. */
  public RoundMachine(Iteration<R> iteration, Session session, Policy policy, Link link) {
    this.iteration = iteration;
    this.session = session;
    this.policy = policy;
    this.link = link;
    this.exchange = new Exchange(iteration, session, policy, link);
    this.checkpoint =
        policy.checkpoint().isEmpty() || iteration.auxiliary()
            ? Optional.empty()
            : Optional.of(new CheckpointFile(policy.checkpoint().get(), iteration.fingerprint()));
    this.endsAt = link.now() + policy.timeLimit();
  }

  /** Opens the first round, or the one that the checkpoint holds, with these nodes at hand. */
  public void start(Collection<String> nodes) {
    Optional<Checkpoint> saved = checkpoint.flatMap(CheckpointFile::read);
    exchange.prepare(nodes);
    if (saved.isPresent()) {
      link.notice("resuming from " + policy.checkpoint().orElseThrow());
      iteration.restore(saved.get().snapshot(), saved.get().points());
      states = saved.get().states();
      open(saved.get().points(), saved.get().needsAll());
    } else {
      states = iteration.initialStates();
      advance(true);
    }
    settle();
  }

  /** Takes a message from a node. */
  public void onMessage(String node, Message message) {
    if (result.isEmpty()) {
      exchange.onMessage(node, message);
      settle();
    }
  }

  /** Acts on the time. It must be called at {@link #wakeAt}, and may be called at any time. */
  public void onTick() {
    settle();
    if (result.isEmpty()) {
      exchange.onTick();
    }
  }

  /** When the machine next has something to do, if no message comes. */
  public long wakeAt() {
    long wake = Math.min(endsAt, exchange.wakeAt());
    return mayLeaveLateNodes() ? Math.min(wake, closesAt) : wake;
  }

  /** The result, once there is one. */
  public Optional<R> result() {
    return result;
  }

  private void settle() {
    while (result.isEmpty()) {
      boolean fresh = exchange.owing().isEmpty();
      if (link.now() >= endsAt) {
        result = Optional.of(iteration.abandon("the time limit was reached"));
      } else if (fresh || goesOnEarly()) {
        session.exchangeNanos += link.now() - openedAt;
        advance(fresh);
      } else {
        return;
      }
    }
  }

  private boolean goesOnEarly() {
    if (policy.maxStaleness() == 0) {
      return false;
    }
    long now = link.now();
    int nodes = exchange.roster.holders();
    if (nodes - exchange.owing().size() >= Math.max(1, policy.quorum() * nodes)) {
      closesAt = Math.min(closesAt, now + (long) (GRACE * (now - openedAt)));
    }
    return now >= closesAt && mayLeaveLateNodes();
  }

  private boolean mayLeaveLateNodes() {
    return policy.maxStaleness() > 0
        && !needsAll
        && exchange.owing().size() < exchange.roster.holders()
        && exchange.roster.staleness(session.round) <= policy.maxStaleness();
  }

  private void advance(boolean fresh) {
    Step<R> step = iteration.advance(states, fresh);
    link.computed();
    if (step instanceof Propose<R> next) {
      // Saved before it is sent, so that no node is ever ahead of the checkpoint.
      checkpoint.ifPresent(
          file ->
              file.write(
                  new Checkpoint(iteration.snapshot(), states, next.points(), next.needsAll())));
      open(next.points(), next.needsAll());
    } else if (step instanceof Done<R> done) {
      checkpoint.filter(file -> !done.resumable()).ifPresent(CheckpointFile::delete);
      result = Optional.of(done.result());
    }
  }

  private void open(double[] points, boolean all) {
    needsAll = all;
    openedAt = link.now();
    closesAt = openedAt + policy.deadline();
    exchange.open(points, states);
  }
}
