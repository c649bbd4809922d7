package io.headroom.grid.read;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a bus by the name that a table gives it: exactly or, failing that, as "18.0" for 18. */
final class BusNames {
  static final int UNKNOWN = -1;

  private final Map<String, Integer> exact = new HashMap<>();
  private @Nullable Map<String, Integer> loose;

  /** Returns false, and changes nothing, where the name is taken. */
  boolean add(String id, int position) {
    return exact.putIfAbsent(id, position) == null;
  }

  /** The bus's position, or UNKNOWN where no bus or several fit. All buses must have been added. */
  int find(String name) {
    Integer position = exact.get(name);
    if (position != null) {
      return position;
    }
    if (loose == null) {
      Map<String, Integer> byKey = new HashMap<>();
      exact.forEach((id, at) -> byKey.merge(key(id), at, (one, other) -> UNKNOWN));
      loose = byKey;
    }
    return loose.getOrDefault(key(name), UNKNOWN);
  }

  /** "1.000" may be a thousand, so three zeros are not dropped. */
  private static String key(String name) {
    String key = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    int start = 0;
    int end = 0;
    while (end < key.length() && key.charAt(end) >= '0' && key.charAt(end) <= '9') {
      end++;
    }
    while (start < end - 1 && key.charAt(start) == '0') {
      start++;
    }
    String decimals = key.substring(end).replace(',', '.');
    boolean whole = decimals.isEmpty() || decimals.equals(".0") || decimals.equals(".00");
    return end > 0 && whole ? key.substring(start, end) : key;
  }
}
