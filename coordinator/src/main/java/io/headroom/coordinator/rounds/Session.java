package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import io.headroom.protocol.Message;
import io.headroom.protocol.Widths;
import io.headroom.protocol.Wire;
import io.headroom.result.Deployment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What outlasts one iteration: the agents' places, the count of rounds and the traffic. Iterations
 * that follow each other in a session use the same actors. One thread may use it at a time.
 */
public final class Session {
  final long id;
  long round;
  long resends;
  long recoveries;
  long exchangeNanos;

  private final Placement placement;
  private List<Part> parts = List.of();
  private Widths widths = Widths.uniform(0, 0, 0);
  private String[] buses = {};
  private long messages;
  private long bytes;

  /** A session whose messages carry this solve id, which no other may have. */
  public Session(long id, Placement placement) {
    this.id = id;
    this.placement = placement;
  }

  /** Where the agents ran and what was sent; empty where none ran. */
  public Optional<Deployment> deployment() {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Map<String, List<String>> held = new TreeMap<>();
    for (Part part : parts) {
      List<String> own = held.computeIfAbsent(part.node, node -> new ArrayList<>());
      for (int agent : part.agents) {
        own.add(buses[agent]);
      }
    }
    held.replaceAll((node, own) -> Collections.unmodifiableList(own));
    return Optional.of(
        new Deployment(
            Collections.unmodifiableMap(held),
            messages,
            bytes,
            resends,
            recoveries,
            exchangeNanos / 1e9));
  }

  /** The parts of this iteration's feeder, ready for its first round. */
  List<Part> partsFor(Iteration<?> iteration) {
    Widths wanted = iteration.widths();
    if (!wanted.equals(widths)) {
      widths = wanted;
      parts = Part.divide(id, placement.nodes(), placement.place(iteration), widths);
      buses = new String[iteration.agents()];
      for (int agent = 0; agent < buses.length; agent++) {
        buses[agent] = iteration.bus(agent);
      }
    }
    for (Part part : parts) {
      part.answered = round;
      part.needsHandover = true;
      part.faults = 0;
    }
    return parts;
  }

  void count(Message message) {
    messages++;
    bytes += Wire.size(message);
  }
}
