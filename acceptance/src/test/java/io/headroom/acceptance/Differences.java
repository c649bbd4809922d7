package io.headroom.acceptance;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Where today's result breaks what a stored one promised. New keys are no difference. */
final class Differences {
  /** Wording, and the way to the answer. These keep their keys and types, but not their values. */
  private static final Pattern FREE =
      Pattern.compile(
          "headroom_version|feeder|message|warnings|rounds|history|admm_.*|.*error_(pu|percent)"
              + "|gap_percent|global_optimum|messages|bytes|resends|events"
              + "|(solve|repeat|map|exchange|simulated|median_simulated)_seconds");

  /** An infeasible step now has the most PV that worsens nothing, and counts as curtailed. */
  private static final Pattern OF_INFEASIBLE_STEPS =
      Pattern.compile("curtailed_(steps|hours|mwh)|delivered_mwh|binding");

  /** A solve counts as optimal within 0.01%, so two may be twice that apart. */
  private static final double OBJECTIVE_TOLERANCE = 2e-4;

  private final double tolerance;
  private final List<String> found = new ArrayList<>();
  private boolean hasInfeasibleSteps;

  Differences(String command) {
    // An optimum is flat, so it fixes the set points less sharply than the objective.
    tolerance = Map.of("flow", 1e-6, "map", 1e-4).getOrDefault(command, 5e-3);
  }

  List<String> between(JsonNode stored, JsonNode today) {
    hasInfeasibleSteps = stored.path("infeasible_steps").asInt() > 0;
    compare("", stored, today, false);
    return found;
  }

  private void compare(String path, JsonNode stored, JsonNode today, boolean free) {
    if (today.isMissingNode()) {
      found.add(path + " is gone");
    } else if (stored.getNodeType() != today.getNodeType()) {
      expect(free && stored.isNull(), path, stored, today);
    } else if (stored.isObject()) {
      compareKeys(path, stored, today, free);
    } else if (stored.isArray()) {
      compareItems(path, stored, today, free);
    } else if (!free) {
      expect(same(path, stored, today), path, stored, today);
    }
  }

  private void compareKeys(String path, JsonNode stored, JsonNode today, boolean free) {
    for (Map.Entry<String, JsonNode> entry : stored.properties()) {
      String key = entry.getKey();
      boolean freeKey = FREE.matcher(key).matches() || (path + "/" + key).endsWith("/finish/steps");
      freeKey |= hasInfeasibleSteps && OF_INFEASIBLE_STEPS.matcher(key).matches();
      compare(path + "/" + key, entry.getValue(), today.path(key), free || freeKey);
    }
    if (today.path("status").asText().equals("solved") && stored.hasNonNull("upper_bound_mw")) {
      JsonNode objective = today.path("objective_mw");
      if (today.path("upper_bound_mw").asDouble() < objective.asDouble() - 1e-5) {
        found.add(path + "/upper_bound_mw is below the objective");
      }
    }
  }

  private void compareItems(String path, JsonNode stored, JsonNode today, boolean free) {
    if (!free && stored.size() != today.size()) {
      expect(false, path, stored, today);
      return;
    }
    List<JsonNode> before = items(stored);
    List<JsonNode> now = items(today);
    for (int i = 0; i < Math.min(before.size(), now.size()); i++) {
      compare(path + "/" + i, before.get(i), now.get(i), free);
    }
  }

  /** Limits come in the order of their worth or excess, where last digits decide ties. */
  private static List<JsonNode> items(JsonNode list) {
    return list.valueStream()
        .sorted(Comparator.comparing(item -> item.path("kind").asText() + item.path("at").asText()))
        .toList();
  }

  private boolean same(String path, JsonNode stored, JsonNode today) {
    if (!stored.isFloatingPointNumber()) {
      return stored.equals(today);
    }
    double rise = (today.asDouble() - stored.asDouble()) / Math.max(1, Math.abs(stored.asDouble()));
    if (path.endsWith("/upper_bound_mw")) {
      return rise <= OBJECTIVE_TOLERANCE;
    }
    boolean sharp = path.endsWith("objective_mw") || path.contains("vm_pu");
    boolean given = path.matches("/(study|settings|network)/.*");
    return Math.abs(rise)
        <= Math.min(tolerance, given ? 1e-12 : sharp ? OBJECTIVE_TOLERANCE : tolerance);
  }

  private void expect(boolean holds, String path, JsonNode stored, JsonNode today) {
    if (!holds) {
      found.add("%s was %s and is %s".formatted(path, stored, today));
    }
  }
}
