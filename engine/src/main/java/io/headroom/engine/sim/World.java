package io.headroom.engine.sim;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.config.SimulationSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.rounds.Link;
import io.headroom.coordinator.rounds.Placement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.rounds.RoundMachine;
import io.headroom.coordinator.rounds.Session;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message;
import io.headroom.result.Deployment;
import io.headroom.result.SimulationResult.Event;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Function;

/** A coordinator and its nodes on one thread. The seed decides everything that happens. */
public final class World implements Runner, Link {
  private record Arrival(String node, Message message) {}

  final SimulationSettings faults;
  final Function<AgentRule, AgentKernel> kernels;
  final SimulatedClock timeline = new SimulatedClock();

  private final Policy policy;
  private final Session session;
  private final Map<String, SimulatedNode> nodes = new LinkedHashMap<>();
  private final Queue<Arrival> mailbox = new ArrayDeque<>();
  private final List<Event> events = new ArrayList<>();
  private int crashes;

  /** A world with the placement's nodes, of which the first are the slow ones. */
  public World(
      SimulationSettings faults,
      Policy policy,
      Placement placement,
      Function<AgentRule, AgentKernel> kernels) {
    this.faults = faults;
    this.kernels = kernels;
    this.policy = policy;
    this.session = new Session(faults.seed(), placement);
    SplittableRandom random = new SplittableRandom(faults.seed());
    for (String name : placement.nodes()) {
      boolean slow = nodes.size() < faults.slowNodes();
      nodes.put(name, new SimulatedNode(name, slow, this, random.split()));
    }
  }

  @Override
  public <R> R run(Iteration<R> iteration) {
    RoundMachine<R> machine = new RoundMachine<>(iteration, session, policy.after(now()), this);
    machine.start(nodes.keySet());
    while (machine.result().isEmpty()) {
      Arrival arrival = mailbox.poll();
      if (arrival != null) {
        machine.onMessage(arrival.node(), arrival.message());
      } else if (!timeline.runNext(machine.wakeAt())) {
        machine.onTick();
      }
    }
    return machine.result().get();
  }

  @Override
  public void send(String node, Message message) {
    requireNonNull(nodes.get(node)).send(message);
  }

  @Override
  public long now() {
    return timeline.now();
  }

  @Override
  public void notice(String text) {
    events.add(new Event(now() / 1e9, text));
  }

  /** The nodes go on meanwhile, and their messages wait in the mailbox. */
  @Override
  public void computed() {
    long until = now() + faults.roundTime().toNanos();
    while (timeline.runNext(until)) {}
  }

  /** Where the agents ran and what was sent; empty where none ran. */
  public Optional<Deployment> deployment() {
    return session.deployment();
  }

  /** The crashes, and what the coordinator did about them. */
  public List<Event> events() {
    return List.copyOf(events);
  }

  /** How often a node crashed. */
  public int crashes() {
    return crashes;
  }

  void arrive(String node, Message message) {
    mailbox.add(new Arrival(node, message));
  }

  void crashed(String node) {
    crashes++;
    notice("node " + node + " crashes");
  }
}
