package io.headroom.engine.sim;

import io.headroom.agent.node.NodeMachine;
import io.headroom.config.SimulationSettings;
import io.headroom.protocol.Message;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.Proposal;
import java.util.SplittableRandom;

/** A node's state machine with its two channels. It greets, may be slow, and may crash. */
final class SimulatedNode {
  private final String name;
  private final boolean alwaysSlow;
  private final World world;
  private final SimulationSettings faults;
  private final SplittableRandom random;
  private final Channel down;
  private final Channel up;
  private NodeMachine machine;
  private long backAt;

  SimulatedNode(String name, boolean alwaysSlow, World world, SplittableRandom random) {
    this.name = name;
    this.alwaysSlow = alwaysSlow;
    this.world = world;
    this.faults = world.faults;
    this.random = random;
    this.down = new Channel(faults, world.timeline, random.split(), this::receive);
    this.up = new Channel(faults, world.timeline, random.split(), m -> world.arrive(name, m));
    this.machine = empty();
    world.timeline.at(0, this::greet);
  }

  /** Takes a message at the coordinator's end of the link. */
  void send(Message message) {
    down.send(message, 0);
  }

  private NodeMachine empty() {
    return new NodeMachine(new PlainParts(world.kernels, this::finished));
  }

  private boolean running() {
    return world.timeline.now() >= backAt;
  }

  private void greet() {
    if (running()) {
      up.send(new Hello(), 0);
    }
    world.timeline.at(world.timeline.now() + Hello.EVERY.toNanos(), this::greet);
  }

  private void receive(Message message) {
    if (!running()) {
      return;
    }
    if (message instanceof Proposal && random.nextDouble() < faults.crashes()) {
      machine = empty();
      backAt = world.timeline.now() + (long) (random.nextDouble() * faults.downtime().toNanos());
      world.crashed(name);
    } else {
      machine.onMessage(message).ifPresent(this::answer);
    }
  }

  private void finished(PartAnswer outcome) {
    machine.onFinished(outcome);
    answer(outcome);
  }

  private void answer(PartAnswer answer) {
    boolean slow = random.nextDouble() < faults.slowReplies() || alwaysSlow;
    double roundTrip = 2.0 * faults.latency().toNanos();
    up.send(answer, slow ? (long) ((faults.slowFactor() - 1) * roundTrip) : 0);
  }
}
