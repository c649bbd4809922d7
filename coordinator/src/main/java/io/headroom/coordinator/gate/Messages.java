package io.headroom.coordinator.gate;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.grid.Limit;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.Notes;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.result.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says why a solve ended as it did. */
public final class Messages {

  private Messages() {}

  /** A sentence or two for the user. */
  public static String of(Conclusion conclusion, NetworkModel model) {
    Optional<OperatingPoint> flow = conclusion.shown().flatMap(Candidate::flow);
    String clause = conclusion.stop().clause();
    return switch (conclusion.status()) {
      case SOLVED ->
          "A power flow of the dispatch keeps every limit."
              + (conclusion.stop().reason() == StopReason.CONTROLS_UNSETTLED
                  ? " It is the best that was found with the controls answering; they move at each optimum, so a better one may exist."
                  : "");
      case LIMITS_VIOLATED -> "A power flow rejects the method's dispatch: " + broken(flow) + ".";
      case INFEASIBLE -> clause + " At best, " + broken(flow) + "." + existing(model, flow);
      case NOT_CONVERGED ->
          "The solve stopped early: "
              + clause
              + (flow.isPresent()
                  ? ". The dispatch shown keeps every limit, but a better one may exist."
                  : ". No dispatch that keeps the limits was found." + existing(model, flow));
    };
  }

  /** Names the way out where a limit that is still broken was so before any PV. */
  private static String existing(NetworkModel model, Optional<OperatingPoint> flow) {
    Optional<Set<String>> still =
        flow.map(
            point -> point.violations().stream().map(Messages::key).collect(Collectors.toSet()));
    List<Limit> before = model.idleFlow().map(OperatingPoint::violations).orElse(List.of());
    if (before.stream().noneMatch(limit -> still.isEmpty() || still.get().contains(key(limit)))) {
      return "";
    }
    return " The network breaks %s before any PV; with --existing-violations hold, the PV only has to make nothing worse."
        .formatted(before.size() == 1 ? "a limit" : before.size() + " limits");
  }

  private static String key(Limit limit) {
    return limit.kind() + place(limit);
  }

  private static String broken(Optional<OperatingPoint> flow) {
    return flow.map(point -> describe(point.violations())).orElse("the voltage collapses");
  }

  private static String describe(List<Limit> violations) {
    List<String> parts = new ArrayList<>();
    for (Limit.Kind kind : Limit.Kind.values()) {
      List<String> places =
          violations.stream().filter(limit -> limit.kind() == kind).map(Messages::place).toList();
      String what =
          switch (kind) {
            case VOLTAGE_MAX -> "the voltage is over its limit at bus";
            case VOLTAGE_MIN -> "the voltage is under its limit at bus";
            case THERMAL -> "the current is over the rating on branch";
            case POWER -> "the active power is over its limit on branch";
            case SOURCE_POWER -> "the source's power is outside its range at bus";
            case REACTIVE_POWER -> "the reactive power is outside its range at bus";
          };
      if (!places.isEmpty()) {
        parts.add(what + (places.size() == 1 ? " " : "es ") + Notes.some(places));
      }
    }
    return String.join("; ", parts);
  }

  private static String place(Limit limit) {
    return limit.at() + limit.phase().map(phase -> " (phase " + phase + ")").orElse("");
  }
}
