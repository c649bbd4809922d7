package io.headroom.grid.control;

import io.headroom.grid.Study;
import io.headroom.grid.model.Control;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The outer loop in which regulators, tap changers and capacitors answer a power flow. */
public final class Controls {
  /** More rounds than controls need that come to rest at all. */
  private static final int MOST_ROUNDS = 200;

  private Controls() {}

  /** Whether the model has controls that answer new power. */
  public static boolean areActive(NetworkModel model) {
    return model.study().controls() == Study.Controls.ACTIVE && !model.controls().isEmpty();
  }

  /** The power flow of these set points, which the controls answer where they are active. */
  public static Optional<OperatingPoint> flow(NetworkModel model, double[] pMw, double[] qMvar) {
    return areActive(model) ? settle(model, pMw, qMvar) : model.flow(pMw, qMvar);
  }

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
    // Only the positions are kept, as each flow of a large network holds megabytes of factors.
    List<List<Double>> visited = new ArrayList<>();
    OperatingPoint point = first;
    while (true) {
      Optional<Operation> next = round(point);
      if (next.isEmpty()) {
        return Optional.of(point);
      }
      List<Double> positions =
          Arrays.stream(point.model().operation().positions()).boxed().toList();
      int earlier = visited.indexOf(positions);
      if (earlier >= 0 || visited.size() == MOST_ROUNDS) {
        return Optional.of(worstOf(point, earlier < 0 ? 1 : visited.size() - earlier, pMw, qMvar));
      }
      visited.add(positions);
      Optional<OperatingPoint> moved = point.model().at(next.get()).flowNear(point, pMw, qMvar);
      if (moved.isEmpty()) {
        return moved;
      }
      point = moved.get();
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

  /** Goes round a cycle of this many rounds once more. */
  private static OperatingPoint worstOf(
      OperatingPoint first, int rounds, double[] pMw, double[] qMvar) {
    Set<String> hunting = new LinkedHashSet<>();
    OperatingPoint worst = first;
    Optional<OperatingPoint> next = Optional.of(first);
    for (int i = 0; i < rounds && next.isPresent(); i++) {
      OperatingPoint point = next.get();
      restless(point).forEach(control -> hunting.add(control.id()));
      worst = point.worstExcess() > worst.worstExcess() ? point : worst;
      next = round(point).flatMap(at -> point.model().at(at).flowNear(point, pMw, qMvar));
    }
    return worst.withWarning(
        "the controls do not come to rest: %s. They are taken where they are worst for the limits; a band may be narrower than one step"
            .formatted(String.join(", ", hunting)));
  }
}
