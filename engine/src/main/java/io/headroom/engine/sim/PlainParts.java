package io.headroom.engine.sim;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.BusTask;
import io.headroom.agent.node.NodeMachine;
import io.headroom.agent.node.PartMachine;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Proposal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Agents stepped in a loop, where a real node has an actor for each. */
final class PlainParts implements NodeMachine.Parts {
  private final class Part {
    final PartMachine machine = new PartMachine(kernels);
    final Map<Integer, double @Nullable []> states = new HashMap<>();

    void run(BusTask task) {
      BusTask.Outcome outcome = task.run(states.get(task.position()));
      states.put(task.position(), outcome.state());
      machine.collect(outcome);
    }
  }

  private final Function<AgentRule, AgentKernel> kernels;
  private final Consumer<PartAnswer> whenDone;
  private final Map<PartId, Part> parts = new HashMap<>();

  PlainParts(Function<AgentRule, AgentKernel> kernels, Consumer<PartAnswer> whenDone) {
    this.kernels = kernels;
    this.whenDone = whenDone;
  }

  @Override
  public void spawn(PartId part, int agents) {
    parts.put(part, new Part());
  }

  @Override
  public void step(Proposal proposal) {
    Part part = requireNonNull(parts.get(proposal.part()));
    part.machine.begin(proposal, part::run, whenDone);
  }

  @Override
  public void stop(PartId part) {
    parts.remove(part);
  }
}
