package io.headroom.grid.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that a reader knows. A heading matches it as one of its names followed by one of its
 * units, whatever the letter case, spaces and punctuation: "Capacity (kW)" is capacity_kw.
 */
public final class Column {
  private final String label;
  private final List<String> names;
  private final Map<String, Double> units;
  private final boolean required;

  private Column(String label, List<String> names, Map<String, Double> units, boolean required) {
    this.label = label;
    this.names = names;
    this.units = units;
    this.required = required;
  }

  /** An optional column of text, with other names that it may go by. */
  public static Column text(String label, String... aliases) {
    String[] names = new String[aliases.length + 1];
    System.arraycopy(aliases, 0, names, 1, aliases.length);
    names[0] = key(label);
    return new Column(label, List.of(names), Map.of(), false);
  }

  /**
   * An optional column of numbers.
   *
   * @param label the heading that messages and the manual use
   * @param units what one of each unit is worth, with "" where the heading may have no unit
   * @param names the headings without their unit, in lower-case letters and digits
   */
  public static Column number(String label, Map<String, Double> units, String... names) {
    return new Column(label, List.of(names), units, false);
  }

  /** The same column, which a header must have. */
  public Column required() {
    return new Column(label, names, units, true);
  }

  public String label() {
    return label;
  }

  /** What is left of a heading or a keyword once case, spaces and punctuation are set aside. */
  public static String key(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      switch (c) {
        case '%' -> key.append("percent");
        case '°' -> key.append("degree");
        case 'ω' -> key.append("ohm");
        case 'μ' -> key.append('u');
        case 'φ', 'ϕ' -> key.append("phi");
        case '/' -> key.append("per");
        default -> {
          if (Character.isLetterOrDigit(c)) {
            key.append(c);
          }
        }
      }
    }
    return key.toString();
  }

  boolean isRequired() {
    return required;
  }

  boolean isText() {
    return units.isEmpty();
  }

  /** The unit that a heading's key gives this column, or null where it is another's heading. */
  @Nullable String unitIn(String key) {
    for (String name : names) {
      if (key.startsWith(name)) {
        String unit = key.substring(name.length());
        if (isText() ? unit.isEmpty() : units.containsKey(unit)) {
          return unit;
        }
      }
    }
    return null;
  }

  /** What one of a unit is worth, or NaN for a unit that this column cannot have. */
  double worth(String unit) {
    return units.getOrDefault(unit, Double.NaN);
  }

  /** Whether an unknown heading is this column's, mistyped or with no usable unit. */
  boolean resembles(String key) {
    if (isText()) {
      return false;
    }
    for (String name : names) {
      if (key.equals(name) || (name.length() >= 6 && key.startsWith(name))) {
        return true;
      }
      for (String unit : units.keySet()) {
        String heading = name + unit;
        if (heading.length() >= 7 && isOneSlipFrom(heading, key)) {
          return true;
        }
      }
    }
    return false;
  }

  /** One letter added, dropped or changed, or two neighbours swapped. */
  private static boolean isOneSlipFrom(String right, String typed) {
    int shorter = Math.min(right.length(), typed.length());
    int start = 0;
    while (start < shorter && right.charAt(start) == typed.charAt(start)) {
      start++;
    }
    int end = 0;
    while (end < shorter - start
        && right.charAt(right.length() - 1 - end) == typed.charAt(typed.length() - 1 - end)) {
      end++;
    }
    int differing = Math.max(right.length(), typed.length()) - start - end;
    return differing <= 1
        || (differing == 2
            && right.length() == typed.length()
            && right.charAt(start) == typed.charAt(start + 1)
            && right.charAt(start + 1) == typed.charAt(start));
  }
}
