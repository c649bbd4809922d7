package io.headroom.engine.sim;

import static java.util.Objects.requireNonNull;

import io.headroom.agent.BusAgent;
import io.headroom.agent.Refinement;
import io.headroom.agent.node.NodeMachine;
import io.headroom.agent.node.Work;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Message.Answer;
import io.headroom.protocol.Message.Batch;
import io.headroom.protocol.Message.PartId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Agents stepped in a loop, where a real node has an actor for each. */
final class PlainAgents implements NodeMachine.Agents {
  private final Function<AgentRule, Refinement> refinements;
  private final Consumer<Answer> whenDone;
  private final Map<PartId, @Nullable BusAgent[]> parts = new HashMap<>();

  PlainAgents(Function<AgentRule, Refinement> refinements, Consumer<Answer> whenDone) {
    this.refinements = refinements;
    this.whenDone = whenDone;
  }

  @Override
  public void spawn(PartId part, int agents) {
    parts.put(part, new BusAgent[agents]);
  }

  @Override
  public void step(Batch batch) {
    @Nullable BusAgent[] agents = requireNonNull(parts.get(batch.part()));
    Work work = new Work(batch, refinements, whenDone);
    for (int bus = 0; bus < agents.length; bus++) {
      agents[bus] = work.step(bus, agents[bus]);
    }
  }

  @Override
  public void stop(PartId part) {
    parts.remove(part);
  }
}
