package io.headroom.grid.file;

import io.headroom.grid.InputException;
import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with an input, so that the user hears all of it at once. */
public final class Faults {
  private static final int LISTED = 200;
  private static final int QUOTED_CHARS = 60;

  private final List<String> listed = new ArrayList<>();
  private long count;

  /** Notes a fault at a place such as "sites.csv, line 4". */
  public void add(String place, String cause) {
    if (count++ < LISTED) {
      listed.add(place + ": " + cause);
    }
  }

  public boolean any() {
    return count > 0;
  }

  /** The error for a fault that ends the reading, after those found before it. */
  public InputException fatal(String place, String cause) {
    List<String> lines = lines();
    lines.add(place + ": " + cause);
    return new InputException(String.join("\n", lines));
  }

  /** Throws an {@link InputException} with a line for each fault, if there is one. */
  public void throwIfAny() {
    if (any()) {
      throw new InputException(String.join("\n", lines()));
    }
  }

  /** The user's text for a message: in quotes, short, and with no control characters. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints()
        .limit(QUOTED_CHARS)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return shown.append(text.length() > QUOTED_CHARS ? "...\"" : "\"").toString();
  }

  /** A number as a user would have typed it. */
  public static String show(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>(listed);
    if (count > LISTED) {
      lines.add("and " + (count - LISTED) + " more faults");
    }
    return lines;
  }
}
