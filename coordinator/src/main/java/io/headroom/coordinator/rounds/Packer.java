package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import java.util.Optional;

/**
 * Packs the open round's numbers into proposals, and checks and unpacks the replies. The states
 * held here are the true ones: a node that may have others is sent these.
 */
final class Packer {
  private final Iteration<?> iteration;
  private final Session session;
  private final Link link;
  private double[] states = {};
  private double[] points = {};

  Packer(Iteration<?> iteration, Session session, Link link) {
    this.iteration = iteration;
    this.session = session;
    this.link = link;
  }

  /** Takes a round's proposal, and the array that replies are written into. */
  void load(double[] proposal, double[] latest) {
    points = proposal;
    states = latest;
  }

  void prepare(Part part) {
    send(part, new Prepare(part.id, part.agents.length));
  }

  void sendProposal(Part part) {
    Handover handover =
        part.needsHandover
            ? new Handover(iteration.rule(), part.widths, part.states(states))
            : null;
    send(part, new Proposal(part.id, session.round, part.points(points), handover));
  }

  /** Takes a reply, or says why not. */
  Optional<String> accept(Part part, Reply reply) {
    double[] given = reply.states();
    if (given.length != part.widths.states()) {
      return Optional.of("a reply had the wrong size");
    }
    for (int i = 0; i < given.length; i++) {
      if (!Double.isFinite(given[i])) {
        return Optional.of(
            agent(part, part.widths.agentOfState(i)) + " gave a number that is not finite");
      }
    }
    part.scatter(given, states);
    part.answered = reply.round();
    part.needsHandover &= reply.round() < session.round;
    part.faults = 0;
    return Optional.empty();
  }

  /** Names an agent for the user. */
  String agent(Part part, int position) {
    return position >= 0 && position < part.agents.length
        ? "the agent of bus " + iteration.bus(part.agents[position])
        : "an agent";
  }

  private void send(Part part, Message message) {
    session.count(message);
    link.send(part.node, message);
  }
}
