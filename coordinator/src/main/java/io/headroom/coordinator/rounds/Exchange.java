package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.Roster.Peer;
import io.headroom.protocol.Layout;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Answer;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Message.Start;
import io.headroom.result.UnavailableException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Gets each round's points to the agents and their states back, through lost messages and lost
 * nodes. The states held here are the true ones: a node that may have others is sent these.
 */
final class Exchange {
  private static final int FAULTS_ALLOWED = 3;

  final List<Part> parts;

  private final Iteration<?> iteration;
  private final Session session;
  private final Policy policy;
  private final Link link;
  private final Roster roster = new Roster();
  private double[] states = {};
  private double[] points = {};
  private long lastProgress;

  Exchange(Iteration<?> iteration, Session session, Policy policy, Link link) {
    this.iteration = iteration;
    this.session = session;
    this.policy = policy;
    this.link = link;
    this.parts = session.partsFor(iteration);
  }

  /** Has the nodes spawn the agents, which overlaps the first upper-level solve. */
  void prepare(Collection<String> nodes) {
    nodes.forEach(node -> roster.get(node).alive = true);
    for (Part part : parts) {
      if (roster.get(part.node).usable()) {
        send(part, new Prepare(part.id, part.agents.length));
      }
    }
  }

  /** Opens the next round. Replies are written into {@code latest}. */
  void open(double[] proposal, double[] latest) {
    points = proposal;
    states = latest;
    lastProgress = link.now();
    Set<Peer> owing = owing();
    for (Part part : parts) {
      part.needsStart |= part.answered < session.round;
      if (!part.node.equals(part.home) && roster.get(part.home).usable()) {
        part.node = part.home;
        part.needsStart = true;
      } else if (!roster.get(part.node).usable()) {
        move(part);
      }
    }
    session.round++;
    for (Peer peer : owing()) {
      if (!owing.contains(peer)) {
        peer.await(lastProgress);
      }
    }
    parts.forEach(this::sendBatch);
  }

  void onMessage(String node, Message message) {
    Peer peer = roster.get(node);
    if (message instanceof Answer answer && answer.part().solve() == session.id) {
      session.count(answer);
      peer.await(link.now());
      revive(peer);
      int index = answer.part().index();
      if (index >= 0 && index < parts.size() && parts.get(index).node.equals(node)) {
        onAnswer(parts.get(index), answer);
      }
    } else if (message instanceof Hello) {
      revive(peer);
    } else if (message instanceof Goodbye) {
      lose(peer, "has left");
    }
  }

  /** Resends what is overdue, and gives up on nodes that stay silent. */
  void onTick() {
    long now = link.now();
    if (now - lastProgress >= policy.giveUpAfter()) {
      throw new UnavailableException(
          "no node is left: none has answered for "
              + seconds(policy.giveUpAfter())
              + ". Start the nodes and solve again; with --checkpoint the solve resumes.");
    }
    for (Peer peer : owing()) {
      if (now >= peer.resendAt(policy)) {
        if (peer.overdue(policy, now)) {
          lose(peer, "has been silent for " + seconds(policy.nodeTimeout()));
        }
        peer.resent(now);
        parts.stream().filter(part -> owes(part, peer)).forEach(this::resend);
      }
    }
  }

  /** When {@link #onTick} next has something to do. */
  long wakeAt() {
    long wake = lastProgress + policy.giveUpAfter();
    for (Peer peer : owing()) {
      wake = Math.min(wake, peer.resendAt(policy));
    }
    return wake;
  }

  private void onAnswer(Part part, Answer answer) {
    if (answer.round() <= part.answered || answer.round() > session.round) {
      return;
    }
    if (answer instanceof Reply reply) {
      onReply(part, reply);
    } else if (answer instanceof Busy) {
      lastProgress = link.now();
    } else if (answer.round() == session.round) {
      if (answer instanceof Failed failed) {
        onFault(part, bus(part, failed.agent()) + " failed: " + failed.reason());
      } else if (answer instanceof Missing && !part.needsStart) {
        link.notice("node " + part.node + " had lost agents; they are restored there");
        restore(part);
      }
    }
  }

  private void onReply(Part part, Reply reply) {
    double[] given = reply.states();
    if (given.length != part.agents.length * Layout.STATE) {
      onFault(part, "a reply had the wrong size");
      return;
    }
    for (int i = 0; i < given.length; i++) {
      if (!Double.isFinite(given[i])) {
        onFault(part, bus(part, i / Layout.STATE) + " gave a number that is not finite");
        return;
      }
    }
    part.scatter(given, states);
    part.answered = reply.round();
    part.needsStart &= reply.round() < session.round;
    part.faults = 0;
    lastProgress = link.now();
  }

  private void onFault(Part part, String fault) {
    if (++part.faults < FAULTS_ALLOWED) {
      restore(part);
      return;
    }
    Peer peer = roster.get(part.node);
    peer.barred = true;
    if (roster.leastLoaded(parts).isEmpty()) {
      throw new UnavailableException("no node is left: on node " + peer.name + ", " + fault);
    }
    lose(peer, "is left out, because " + fault);
  }

  private void revive(Peer peer) {
    if (!peer.alive && !peer.barred) {
      peer.alive = true;
      peer.await(link.now());
      link.notice("node " + peer.name + " is available");
      rescue();
    }
  }

  private void lose(Peer peer, String how) {
    if (peer.alive) {
      peer.alive = false;
      boolean others = roster.leastLoaded(parts).isPresent();
      link.notice(
          "node %s %s; %s"
              .formatted(peer.name, how, others ? "the others take over" : "waiting for a node"));
      rescue();
    }
  }

  /** Moves the parts that are awaited from nodes that cannot be used. */
  private void rescue() {
    for (Part part : parts) {
      if (part.answered < session.round && !roster.get(part.node).usable() && move(part)) {
        sendBatch(part);
      }
    }
  }

  private boolean move(Part part) {
    Optional<Peer> target = roster.leastLoaded(parts);
    if (target.isPresent()) {
      if (!owing().contains(target.get())) {
        target.get().await(link.now());
      }
      part.node = target.get().name;
      part.needsStart = true;
      part.faults = 0;
      session.recoveries++;
    }
    return target.isPresent();
  }

  private void restore(Part part) {
    part.needsStart = true;
    session.recoveries++;
    sendBatch(part);
  }

  private void resend(Part part) {
    session.resends++;
    sendBatch(part);
  }

  private void sendBatch(Part part) {
    Start start =
        part.needsStart ? new Start(iteration.rule(), part.gather(states, Layout.STATE)) : null;
    send(part, new Batch(part.id, session.round, part.gather(points, Layout.POINT), start));
  }

  private void send(Part part, Message message) {
    session.count(message);
    link.send(part.node, message);
  }

  /** The nodes that have yet to answer the open round. */
  Set<Peer> owing() {
    Set<Peer> owing = new LinkedHashSet<>();
    for (Part part : parts) {
      if (part.answered < session.round) {
        owing.add(roster.get(part.node));
      }
    }
    return owing;
  }

  private boolean owes(Part part, Peer peer) {
    return part.answered < session.round && part.node.equals(peer.name);
  }

  private String bus(Part part, int position) {
    return position >= 0 && position < part.agents.length
        ? "the agent of bus " + iteration.bus(part.agents[position])
        : "an agent";
  }

  private static String seconds(long nanos) {
    return String.format(
        Locale.ROOT, nanos % 1_000_000_000 == 0 ? "%.0f s" : "%.2f s", nanos / 1e9);
  }
}
