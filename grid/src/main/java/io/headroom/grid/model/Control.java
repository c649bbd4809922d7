package io.headroom.grid.model;

import java.util.Optional;

/**
 * Something that answers a power flow by changing the operation: an outer loop around the solver.
 */
public interface Control {
  /** What results call it. */
  String id();

  /** The operation after this control's next move, or empty where it is content with the point. */
  Optional<Operation> adjust(OperatingPoint point, Operation at);

  /** Of the controls that want to move, only those with the shortest delay do so in one round. */
  double delaySeconds(OperatingPoint point);
}
