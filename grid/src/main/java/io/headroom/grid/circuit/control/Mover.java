package io.headroom.grid.circuit.control;

import io.headroom.grid.model.Control;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.Optional;

/** A control that moves one of the operation's positions. */
abstract class Mover implements Control {
  /** Where it wants the position, and how long it waits before it moves there. */
  record Move(double position, double delaySeconds) {}

  private final String id;
  private final int slot;

  Mover(String id, int slot) {
    this.id = id;
    this.slot = slot;
  }

  /** Its answer to a power flow in which its position is this; empty where it is content. */
  abstract Optional<Move> move(Meter meter, double position);

  @Override
  public String id() {
    return id;
  }

  @Override
  public Optional<Operation> adjust(OperatingPoint point, Operation at) {
    return move(point)
        .map(
            move -> {
              double[] positions = at.positions().clone();
              positions[slot] = move.position;
              return at.withPositions(positions);
            });
  }

  @Override
  public double delaySeconds(OperatingPoint point) {
    return move(point).map(Move::delaySeconds).orElse(Double.POSITIVE_INFINITY);
  }

  private Optional<Move> move(OperatingPoint point) {
    double position = point.model().operation().positions()[slot];
    return move((Meter) point, position).filter(move -> move.position != position);
  }
}
