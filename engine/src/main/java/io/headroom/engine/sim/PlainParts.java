package io.headroom.engine.sim;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.node.NodeMachine;
import io.headroom.agent.node.PartMachine;
import io.headroom.agent.node.PartRound;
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
  private record Part(PartMachine machine, int agents, Map<Integer, double @Nullable []> states) {}

  private final Function<AgentRule, AgentKernel> kernels;
  private final Consumer<PartAnswer> whenDone;
  private final Map<PartId, Part> parts = new HashMap<>();

  PlainParts(Function<AgentRule, AgentKernel> kernels, Consumer<PartAnswer> whenDone) {
    this.kernels = kernels;
    this.whenDone = whenDone;
  }

  @Override
  public void spawn(PartId part, int agents) {
    parts.put(part, new Part(new PartMachine(kernels), agents, new HashMap<>()));
  }

  @Override
  public void step(Proposal proposal) {
    Part part = requireNonNull(parts.get(proposal.part()));
    PartRound round = part.machine.begin(proposal, whenDone);
    for (int position = 0; position < part.agents; position++) {
      part.states.put(position, round.step(position, part.states.get(position)));
    }
  }

  @Override
  public void stop(PartId part) {
    parts.remove(part);
  }
}
