package io.headroom.coordinator.rounds;

import io.headroom.coordinator.Iteration;
import java.util.List;

/** Says where each agent belongs. */
public interface Placement {
  /** The names of the nodes that agents belong to. */
  List<String> nodes();

  /** For each agent, the position of its node in {@link #nodes}. */
  int[] place(Iteration<?> iteration);
}
