package io.headroom.engine.schedule;

import io.headroom.coordinator.SetPoints;
import io.headroom.grid.Limit;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.result.Status;
import java.util.List;
import java.util.Optional;

/** Set points with their power flow, if they have one. The flow has the last word on them. */
record Verified(SetPoints answer, Optional<OperatingPoint> flow) {
  /** A limit within this many tolerances counts as reached: 1e-5 p.u., or 0.01% of a rating. */
  private static final double REACHED = -10;

  Verified {
    if (answer.status() == Status.SOLVED && flow.filter(OperatingPoint::keepsLimits).isEmpty()) {
      answer =
          new SetPoints(
              Status.LIMITS_VIOLATED,
              "A power flow of the set points breaks a limit.",
              answer.pMw(),
              answer.qMvar());
    }
  }

  boolean isSolved() {
    return answer.status() == Status.SOLVED;
  }

  boolean keepsLimits() {
    return flow.filter(OperatingPoint::keepsLimits).isPresent();
  }

  /** The same verdict, with set points that are safer to show. */
  Verified replacedBy(SetPoints other) {
    return new Verified(
        new SetPoints(answer.status(), answer.message(), other.pMw(), other.qMvar()),
        Optional.empty());
  }

  List<Limit> reached() {
    return flow.filter(OperatingPoint::keepsLimits)
        .map(point -> point.limits(REACHED, OperatingPoint.Worth.UNKNOWN))
        .orElse(List.of());
  }
}
