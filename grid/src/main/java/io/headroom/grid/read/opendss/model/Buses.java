package io.headroom.grid.read.opendss.model;

import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.file.Limits;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The buses that a circuit's elements name, in the order of their first use. */
public final class Buses {
  private static final int HIGHEST_NODE = 999_999;

  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Integer> firstNodes = new ArrayList<>();

  /** The bus's name in {@code 632.1.3}. */
  public static String name(String connection) {
    int dot = connection.indexOf('.');
    return dot < 0 ? connection : connection.substring(0, dot).strip();
  }

  /** Nodes that are left out keep their defaults: 1, 2, 3 for the phases, and then ground. */
  public Terminal terminal(String connection, int phases, int conductors) {
    Integer[] nodes = new Integer[conductors];
    Arrays.setAll(nodes, i -> i < phases ? i + 1 : 0);
    String[] parts = connection.split("\\.", conductors + 2);
    for (int i = 1; i < parts.length && i <= conductors && !parts[i].isBlank(); i++) {
      nodes[i - 1] = node(parts[i].strip(), connection);
    }
    int bus = positions.computeIfAbsent(name(connection), this::add);
    for (int i = 0; i < conductors && firstNodes.get(bus) == 0; i++) {
      firstNodes.set(bus, nodes[i]);
    }
    return new Terminal(bus, List.of(nodes));
  }

  /** A terminal at a bus that other elements have named. */
  public Terminal existing(String connection, int phases, int conductors) {
    if (!positions.containsKey(name(connection))) {
      throw new ScriptFault("the circuit has no bus {}", name(connection));
    }
    return terminal(connection, phases, conductors);
  }

  /** Their names, in lower case. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** The node that was named first at a bus, by which OpenDSS picks its voltage base. */
  public int firstNode(int bus) {
    return firstNodes.get(bus);
  }

  private int add(String name) {
    if (name.isEmpty()) {
      throw new ScriptFault("a bus has no name");
    } else if (names.size() == Limits.BUSES) {
      throw new ScriptFault("the circuit has " + Limits.past(Limits.BUSES, "buses"));
    }
    names.add(name);
    firstNodes.add(0);
    return names.size() - 1;
  }

  private static int node(String written, String connection) {
    int node;
    try {
      node = Integer.parseInt(written);
    } catch (NumberFormatException e) {
      node = -1;
    }
    if (node < 0 || node > HIGHEST_NODE) {
      throw new ScriptFault(
          "in the bus {}, what follows a dot must be a node's number", connection);
    }
    return node;
  }
}
