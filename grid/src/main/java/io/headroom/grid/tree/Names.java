package io.headroom.grid.tree;

import java.util.List;

/** Lists of names for messages. */
public final class Names {
  private Names() {}

  /** The first {@code most} names, and a count of the rest. */
  public static String some(List<String> names, int most) {
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
  }
}
