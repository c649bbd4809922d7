package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.Layout;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Message.Start;
import java.util.Optional;

/**
 * Packs the open round's numbers into batches, and checks and unpacks the replies. The states held
 * here are the true ones: a node that may have others is sent these.
 */
final class Courier {
  private final Iteration<?> iteration;
  private final Session session;
  private final Link link;
  private double[] states = {};
  private double[] points = {};

  Courier(Iteration<?> iteration, Session session, Link link) {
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

  void sendBatch(Part part) {
    Start start =
        part.needsStart ? new Start(iteration.rule(), part.gather(states, Layout.STATE)) : null;
    send(part, new Batch(part.id, session.round, part.gather(points, Layout.POINT), start));
  }

  /** Takes a reply, or says why not. */
  Optional<String> accept(Part part, Reply reply) {
    double[] given = reply.states();
    if (given.length != part.agents.length * Layout.STATE) {
      return Optional.of("a reply had the wrong size");
    }
    for (int i = 0; i < given.length; i++) {
      if (!Double.isFinite(given[i])) {
        return Optional.of(agent(part, i / Layout.STATE) + " gave a number that is not finite");
      }
    }
    part.scatter(given, states);
    part.answered = reply.round();
    part.needsStart &= reply.round() < session.round;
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
