package io.headroom.grid.read;

import io.headroom.grid.file.Faults;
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

  /** Marks a name that several buses have, so that it finds none. */
  void spoil(String name) {
    exact.put(name, UNKNOWN);
  }

  /** Whether several buses fit a name that has found none. */
  boolean isShared(String name) {
    return exact.containsKey(name) || (loose != null && loose.containsKey(key(name)));
  }

  /** The bus's position, or UNKNOWN where no bus or several fit. All buses must have been added. */
  int find(String name) {
    Integer position = exact.getOrDefault(name, exact.get(plain(name)));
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

  /** A name without the ".0" that exports give whole numbers. "1.000" may be a thousand. */
  static String plain(String name) {
    int end = 0;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    String decimals = name.substring(end).replace(',', '.');
    return end > 0 && (decimals.equals(".0") || decimals.equals(".00"))
        ? name.substring(0, end)
        : name;
  }

  /** Spreadsheets also drop the zeros in front of a number, or give it an exponent. */
  private static String key(String name) {
    String key = plain(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    if (key.contains("e+") && key.matches("\\d([.,]\\d{1,14})?e\\+\\d\\d?")) {
      return Faults.show(Double.parseDouble(key.replace(',', '.')));
    }
    boolean number = key.chars().allMatch(c -> c >= '0' && c <= '9');
    int start = 0;
    while (number && start < key.length() - 1 && key.charAt(start) == '0') {
      start++;
    }
    return key.substring(start);
  }
}
