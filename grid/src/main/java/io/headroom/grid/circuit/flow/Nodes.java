package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.Terminal;
import java.util.Arrays;
import java.util.List;

/** The node numbers that a circuit uses at each bus. */
final class Nodes {
  private static final int[] NO_NODES = {};

  /** For each bus, in rising order and without ground. */
  final int[][] numbers;

  /** Node i of a bus is node first[bus] + i of the circuit. */
  final int[] first;

  Nodes(Circuit circuit) {
    numbers = new int[circuit.baseVolts().size()][];
    Arrays.fill(numbers, NO_NODES);
    circuit.blocks().forEach(block -> block.terminals().forEach(this::add));
    circuit.sources().forEach(source -> List.of(source.at(), source.back()).forEach(this::add));
    circuit.currentSources().forEach(s -> List.of(s.at(), s.back()).forEach(this::add));
    circuit.ports().forEach(port -> add(port.at()));
    circuit.holders().forEach(holder -> holder.phases().forEach(this::add));
    first = new int[numbers.length + 1];
    for (int bus = 0; bus < numbers.length; bus++) {
      first[bus + 1] = first[bus] + numbers[bus].length;
    }
  }

  int count() {
    return first[numbers.length];
  }

  /** A node's position among all of the circuit's; −1 for ground and for a number not in use. */
  int index(int bus, int number) {
    int at = Arrays.binarySearch(numbers[bus], number);
    return at < 0 ? -1 : first[bus] + at;
  }

  private void add(Terminal terminal) {
    for (int number : terminal.nodes()) {
      add(terminal.bus(), number);
    }
  }

  private void add(Across across) {
    add(across.bus(), across.plus());
    add(across.bus(), across.minus());
  }

  private void add(int bus, int number) {
    if (number != 0 && Arrays.binarySearch(numbers[bus], number) < 0) {
      numbers[bus] = Arrays.copyOf(numbers[bus], numbers[bus].length + 1);
      numbers[bus][numbers[bus].length - 1] = number;
      Arrays.sort(numbers[bus]);
    }
  }
}
