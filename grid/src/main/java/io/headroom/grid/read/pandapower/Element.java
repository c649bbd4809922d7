package io.headroom.grid.read.pandapower;

import io.headroom.grid.file.Faults;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One row of a table. A value that cannot be used is noted as a fault, and comes as NaN. */
record Element(Frame frame, long index, @Nullable Object[] values) {
  private static final double LARGEST = 1e30;
  private static final Set<String> MISSING = Set.of("nan", "None", "<NA>");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** As results name a branch: "line:12". */
  String id() {
    return frame.table + ":" + index;
  }

  /** As messages name it: "line 12". */
  String label() {
    return frame.table + " " + index;
  }

  void fault(String cause) {
    String name = text("name");
    frame.fault(name.isEmpty() ? label() : label() + " " + Faults.quote(name), cause);
  }

  /** A copy that outlasts the reading of the next row. */
  Element kept() {
    return new Element(frame, index, values.clone());
  }

  /** The Python object of a row of controllers or curves. */
  Stored stored() {
    return get("object") instanceof Stored stored ? stored : Stored.NOTHING;
  }

  boolean hasColumn(String column) {
    return frame.columns.containsKey(column);
  }

  boolean inService() {
    return requiredFlag("in_service");
  }

  boolean requiredFlag(String column) {
    return isPresent(column) && flag(column);
  }

  /** False where the value or its column is missing. */
  boolean flag(String column) {
    Object value = get(column);
    if (value == null || value instanceof Boolean) {
      return value != null && (Boolean) value;
    }
    String text = text(column);
    boolean yes = text.equals("1") || text.equalsIgnoreCase("true");
    if (!yes && !text.equals("0") && !text.equalsIgnoreCase("false") && !text.equals("nan")) {
      refuse(column, "true or false");
    }
    return yes;
  }

  /** Empty where the value or its column is missing. */
  String text(String column) {
    Object value = get(column);
    return value == null
        ? ""
        : value instanceof Double number ? Faults.show(number) : value.toString();
  }

  /** A name or type. pandas turns a missing one into text where it casts a column to strings. */
  String word(String column) {
    String text = text(column).strip();
    return MISSING.contains(text) ? "" : text;
  }

  double number(String column) {
    if (!isPresent(column)) {
      return Double.NaN;
    }
    double value = parse(get(column));
    return Math.abs(value) < LARGEST ? value : refuse(column, "a finite number");
  }

  /** A number that older files have no column for. */
  double numberIfColumn(String column, double otherwise) {
    return hasColumn(column) ? number(column) : otherwise;
  }

  /** A number that may be left out. */
  double number(String column, double otherwise) {
    return get(column) == null ? otherwise : number(column);
  }

  double positive(String column) {
    double value = number(column);
    return value < 1 / LARGEST ? refuse(column, "above 0") : value;
  }

  double positiveIfColumn(String column) {
    return hasColumn(column) ? positive(column) : 1;
  }

  double notNegative(String column, double otherwise) {
    double value = number(column, otherwise);
    return value < 0 ? refuse(column, "0 or more") : value;
  }

  double refuse(String column, String range) {
    fault(column + " is " + Faults.quote(text(column)) + ", but must be " + range);
    return Double.NaN;
  }

  /** NaN for anything but a number or the text of one. */
  static double parse(@Nullable Object value) {
    if (value instanceof String text && text.length() < 100) {
      return NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
    }
    return value instanceof Double number ? number : Double.NaN;
  }

  static boolean isIndex(double value) {
    return value == Math.rint(value) && Math.abs(value) < 0x1p53;
  }

  private boolean isPresent(String column) {
    if (!hasColumn(column)) {
      frame.lacks(column);
    } else if (get(column) == null) {
      fault(column + " has no value");
    }
    return get(column) != null;
  }

  private @Nullable Object get(String column) {
    Integer position = frame.columns.get(column);
    return position == null ? null : values[position];
  }
}
