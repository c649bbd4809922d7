package io.headroom.engine.host;

import io.headroom.config.ClusterSettings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.rounds.Placement;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The user's table of which node holds which bus. A bus that it leaves out goes with the bus
 * upstream.
 */
public final class Assignment implements Placement {
  private static final Column BUS = Column.text("bus", "busid", "busno", "busnumber").required();
  private static final Column NODE = Column.text("node", "nodename", "substation").required();

  private record Entry(String node, String place) {}

  private final String file;
  private final Map<String, Entry> byBus = new LinkedHashMap<>();

  /** OpenDSS ignores case, and its buses are named in lower case here. */
  private final Map<String, Entry> byLowerCase = new HashMap<>();

  private final List<String> nodes;

  private Assignment(InputFile input) {
    Faults faults = new Faults();
    try (Tables tables = new Tables(input, faults)) {
      Table table = tables.named("an assignment", List.of(BUS, NODE));
      for (Row row = table.next(); row != null; row = table.next()) {
        String bus = row.text(BUS);
        Entry entry = new Entry(row.text(NODE), table.at(row.line()));
        Entry earlier = byBus.putIfAbsent(bus, entry);
        if (earlier != null && !earlier.node().equals(entry.node())) {
          row.fault(
              "bus " + Faults.quote(bus) + " is on " + Faults.quote(earlier.node()) + " already");
        }
      }
      if (byBus.isEmpty()) {
        faults.add(table.name(), "there is no bus below the header");
      }
    }
    faults.throwIfAny();
    byBus.forEach((bus, entry) -> byLowerCase.put(bus.toLowerCase(Locale.ROOT), entry));
    this.file = input.name();
    this.nodes = byBus.values().stream().map(Entry::node).distinct().toList();
  }

  /** The assignment that the settings name, if any. */
  public static Optional<Assignment> of(ClusterSettings cluster) {
    if (cluster.assignment().isEmpty()) {
      return Optional.empty();
    }
    Assignment read = new Assignment(InputFile.of(cluster.assignment().get()));
    if (cluster.nodes().orElse(read.nodes.size()) != read.nodes.size()) {
      throw new InputException(
          "--nodes is %d, but %s names %d: %s"
              .formatted(
                  cluster.nodes().getAsInt(),
                  read.file,
                  read.nodes.size(),
                  String.join(", ", read.nodes)));
    }
    return Optional.of(read);
  }

  /** Refuses buses that the feeder does not have. */
  public void check(Feeder feeder) {
    Set<String> known = feeder.buses().stream().map(Bus::id).collect(Collectors.toSet());
    Faults faults = new Faults();
    byBus.forEach(
        (bus, entry) -> {
          if (!known.contains(bus) && !known.contains(bus.toLowerCase(Locale.ROOT))) {
            faults.add(entry.place(), feeder.name() + " has no bus " + Faults.quote(bus));
          }
        });
    faults.throwIfAny();
  }

  @Override
  public List<String> nodes() {
    return nodes;
  }

  @Override
  public int[] place(Iteration<?> iteration) {
    int[] nodeOf = new int[iteration.agents()];
    Faults faults = new Faults();
    for (int agent = 0; agent < nodeOf.length; agent++) {
      String bus = iteration.bus(agent);
      Entry entry = byBus.getOrDefault(bus, byLowerCase.get(bus));
      if (entry != null) {
        nodeOf[agent] = nodes.indexOf(entry.node());
      } else if (iteration.parent(agent) >= 0) {
        nodeOf[agent] = nodeOf[iteration.parent(agent)];
      } else {
        faults.add(
            file,
            "bus %s needs a node: no bus upstream of it has an agent to go with"
                .formatted(Faults.quote(bus)));
      }
    }
    faults.throwIfAny();
    return nodeOf;
  }
}
