package io.headroom.grid.circuit;

import java.util.Arrays;
import java.util.List;

/**
 * Where an element's conductors meet a bus.
 *
 * @param bus the bus's position in the feeder's list
 * @param nodes each conductor's node number there; 0 is ground, and a number may repeat
 */
public record Terminal(int bus, List<Integer> nodes) {
  /** Copies the list. */
  public Terminal {
    nodes = List.copyOf(nodes);
  }

  /** A terminal on these nodes. */
  public static Terminal of(int bus, int... nodes) {
    return new Terminal(bus, Arrays.stream(nodes).boxed().toList());
  }
}
