package io.headroom.grid.control;

import io.headroom.grid.model.Control;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The outer loop in which regulators, tap changers and capacitors answer a power flow. */
public final class Controls {
  /** More rounds than controls need that come to rest at all. */
  private static final int MOST_ROUNDS = 200;

  private Controls() {}

  /**
   * The power flow of these set points once the controls have answered them, starting from the
   * model's positions. The point's model has the new positions.
   *
   * @return empty where a power flow on the way has no solution
   */
  public static Optional<OperatingPoint> settle(NetworkModel model, double[] pMw, double[] qMvar) {
    return model.flow(pMw, qMvar).flatMap(first -> settle(first, pMw, qMvar));
  }

  /**
   * The same from a power flow of these set points. Controls that hunt are stopped where their
   * cycle is worst for the limits, with a warning.
   */
  public static Optional<OperatingPoint> settle(
      OperatingPoint first, double[] pMw, double[] qMvar) {
    List<OperatingPoint> visited = new ArrayList<>(List.of(first));
    while (true) {
      OperatingPoint point = visited.get(visited.size() - 1);
      Optional<Operation> next = round(point);
      if (next.isEmpty()) {
        return Optional.of(point);
      }
      for (int i = 0; i < visited.size(); i++) {
        double[] earlier = visited.get(i).model().operation().positions();
        if (visited.size() == MOST_ROUNDS || Arrays.equals(earlier, next.get().positions())) {
          return Optional.of(worstOf(visited.subList(i, visited.size())));
        }
      }
      Optional<OperatingPoint> moved = point.model().at(next.get()).flowNear(point, pMw, qMvar);
      if (moved.isEmpty()) {
        return moved;
      }
      visited.add(moved.get());
    }
  }

  /** The operation after the quickest of the controls that want to move have; empty at rest. */
  public static Optional<Operation> round(OperatingPoint point) {
    Operation at = point.model().operation();
    List<Control> restless = restless(point);
    double soonest = restless.stream().mapToDouble(c -> c.delaySeconds(point)).min().orElse(0);
    for (Control control : restless) {
      if (control.delaySeconds(point) == soonest) {
        at = control.adjust(point, at).orElse(at);
      }
    }
    return restless.isEmpty() ? Optional.empty() : Optional.of(at);
  }

  private static List<Control> restless(OperatingPoint point) {
    Operation at = point.model().operation();
    return point.model().controls().stream().filter(c -> c.adjust(point, at).isPresent()).toList();
  }

  private static OperatingPoint worstOf(List<OperatingPoint> cycle) {
    List<String> hunting =
        cycle.stream().flatMap(p -> restless(p).stream()).map(Control::id).distinct().toList();
    return Collections.max(cycle, Comparator.comparingDouble(OperatingPoint::worstExcess))
        .withWarning(
            "the controls do not come to rest: %s. They are taken where they are worst for the limits; a band may be narrower than one step"
                .formatted(String.join(", ", hunting)));
  }
}
