package io.headroom.grid.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a reader found doubtful but could use: one line for each kind, naming where it was found.
 */
public final class Warnings {
  private static final int NAMED = 10;

  private final String file;
  private final Map<String, List<String>> places = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  public Warnings(String file) {
    this.file = file;
  }

  /** Notes a doubt at a place such as "bus 7". */
  public void add(String place, String doubt) {
    if (counts.merge(doubt, 1, Integer::sum) <= NAMED) {
      places.computeIfAbsent(doubt, first -> new ArrayList<>()).add(place);
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, List<String>> kind : places.entrySet()) {
      int more = counts.getOrDefault(kind.getKey(), 0) - kind.getValue().size();
      String where =
          String.join(", ", kind.getValue()) + (more > 0 ? " and " + more + " more" : "");
      lines.add(file + ": " + where + ": " + kind.getKey());
    }
    return lines;
  }
}
