package io.headroom.coordinator.rounds;

import static io.headroom.coordinator.rounds.Policy.seconds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Reply;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Gets each round's points to the agents and their states back, through lost messages and nodes.
 */
final class Exchange {
  private static final int FAULTS_ALLOWED = 3;

  final Roster roster;

  private final List<Part> parts;
  private final Session session;
  private final Policy policy;
  private final Link link;
  private final Packer packer;
  private long lastSignOfLife;

  Exchange(Iteration<?> iteration, Session session, Policy policy, Link link) {
    this.session = session;
    this.policy = policy;
    this.link = link;
    this.parts = session.partsFor(iteration);
    this.roster = new Roster(parts, policy);
    this.packer = new Packer(iteration, session, link);
  }

  /** Has the nodes spawn the agents, which overlaps the first upper-level solve. */
  void prepare(Collection<String> nodes) {
    for (String node : nodes) {
      roster.get(node).alive = true;
    }
    for (Part part : parts) {
      if (roster.get(part.node).usable()) {
        packer.prepare(part);
      }
    }
  }

  /** Opens the next round. Replies are written into {@code states}. */
  void open(double[] points, double[] states) {
    packer.load(points, states);
    lastSignOfLife = link.now();
    Set<Peer> late = owing();
    for (Part part : parts) {
      // A late part's agents may have moved on, so they go back to the states that were used.
      part.needsHandover |= part.answered < session.round;
      if (!part.node.equals(part.home) && roster.get(part.home).usable()) {
        part.node = part.home;
        part.needsHandover = true;
      } else if (!roster.get(part.node).usable()) {
        move(part);
      }
    }
    session.round++;
    for (Peer peer : owing()) {
      if (!late.contains(peer)) {
        peer.await(link.now());
      }
    }
    for (Part part : parts) {
      packer.sendProposal(part);
    }
  }

  void onMessage(String node, Message message) {
    Peer peer = roster.get(node);
    if (message instanceof PartAnswer answer && answer.part().solve() == session.id) {
      session.count(answer);
      int index = answer.part().index();
      if (index >= 0 && index < parts.size() && parts.get(index).node.equals(node)) {
        onAnswer(peer, parts.get(index), answer);
      }
      onSignOfLife(peer);
    } else if (message instanceof Hello) {
      peer.left = false;
      onSignOfLife(peer);
    } else if (message instanceof Goodbye) {
      peer.left = true;
      lose(peer, "has left");
    }
  }

  /** Resends what is overdue, and gives up on nodes that stay silent. */
  void onTick() {
    long now = link.now();
    if (now >= giveUpAt()) {
      throw NoNodeLeft.because(
          "none has been heard for " + seconds(policy.giveUpAfter()),
          ". Start the nodes and solve again; with --checkpoint the solve resumes.");
    }
    for (Peer peer : owing()) {
      if (peer.timedOut(now)) {
        lose(peer, "has been silent for " + seconds(policy.nodeTimeout()));
      } else if (peer.deaf(now)) {
        bar(peer, "no proposal was answered for " + seconds(policy.giveUpAfter()));
      }
      if (peer.resendDue(now)) {
        resendTo(peer);
      }
    }
  }

  /** When {@link #onTick} next has something to do. */
  long wakeAt() {
    long wake = giveUpAt();
    for (Peer peer : owing()) {
      wake = Math.min(wake, peer.wakeAt());
    }
    return wake;
  }

  /** The nodes that have yet to answer the open round. */
  Set<Peer> owing() {
    return roster.owing(session.round);
  }

  private long giveUpAt() {
    return roster.anyUsable() ? Long.MAX_VALUE : lastSignOfLife + policy.giveUpAfter();
  }

  private void onAnswer(Peer peer, Part part, PartAnswer answer) {
    if (answer.round() > session.round) {
      return;
    }
    boolean repeat = answer.round() <= part.answered;
    boolean open = !repeat && answer.round() == session.round;
    if (answer instanceof Reply) {
      peer.replied(repeat);
    }
    peer.await(link.now());
    if (answer instanceof Reply reply && !repeat) {
      Optional<String> fault = packer.accept(part, reply);
      if (fault.isPresent()) {
        onFault(peer, part, fault.get());
      }
    } else if (answer instanceof Failed failed && open) {
      onFault(peer, part, packer.agent(part, failed.agent()) + " failed: " + failed.reason());
    } else if (answer instanceof Missing && open && !part.needsHandover) {
      link.notice("node " + peer.name + " had lost agents; they are restored there");
      restore(part);
    }
  }

  private void onFault(Peer peer, Part part, String fault) {
    if (++part.faults < FAULTS_ALLOWED) {
      restore(part);
    } else {
      bar(peer, fault);
    }
  }

  private void onSignOfLife(Peer peer) {
    if (peer.barred || peer.left) {
      return;
    }
    lastSignOfLife = link.now();
    peer.heard(lastSignOfLife);
    if (!peer.alive) {
      peer.alive = true;
      link.notice("node " + peer.name + " can take agents");
      rescue();
    }
  }

  private void bar(Peer peer, String fault) {
    peer.barred = true;
    if (!roster.anyUsable()) {
      throw NoNodeLeft.because("on node " + peer.name + ", " + fault, "");
    }
    link.notice("node " + peer.name + " is left out, because " + fault);
    rescue();
  }

  private void lose(Peer peer, String how) {
    if (peer.usable()) {
      peer.alive = false;
      String next = roster.anyUsable() ? "the others take over" : "waiting for a node";
      link.notice("node " + peer.name + " " + how + "; " + next);
      rescue();
    }
  }

  /** Moves the parts that are awaited from nodes that cannot be used. */
  private void rescue() {
    for (Part part : parts) {
      if (part.answered < session.round && !roster.get(part.node).usable() && move(part)) {
        packer.sendProposal(part);
      }
    }
  }

  private boolean move(Part part) {
    Optional<Peer> target = roster.leastLoaded();
    if (target.isPresent()) {
      if (!owing().contains(target.get())) {
        target.get().await(link.now());
      }
      part.node = target.get().name;
      part.needsHandover = true;
      part.faults = 0;
      session.recoveries++;
    }
    return target.isPresent();
  }

  private void restore(Part part) {
    part.needsHandover = true;
    session.recoveries++;
    packer.sendProposal(part);
  }

  private void resendTo(Peer peer) {
    for (Part part : parts) {
      if (part.answered < session.round && part.node.equals(peer.name)) {
        session.resends++;
        packer.sendProposal(part);
      }
    }
  }
}
