package io.headroom.grid.read.matlab;

import io.headroom.grid.file.Limits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A script's variables, with a field such as mpc.bus as one name. Every matrix is made here, so
 * that a short script can take neither much memory nor much time.
 */
final class Workspace {
  /** Numbers held at one time: 360 MB. */
  static final long MOST_HELD = 45_000_000;

  /** Numbers computed by the whole script, beyond an allowance for each statement. */
  static final long MOST_COMPUTED = 300_000_000;

  static final int MOST_VARIABLES = 10_000;

  private static final long MOST_TEXT_BYTES = 80_000_000;
  private static final int STRING_COST = 48;
  private static final int ALLOWANCE = 1_000;

  /** A column's array header and reference, counted in numbers. */
  private static final int COLUMN_COST = 3;

  private final Map<String, Value> variables = new HashMap<>();
  private final Set<String> spoilt = new HashSet<>();
  private long textBytes;
  private long held;
  private long temporary;
  private long computed;

  /** Frees the last statement's intermediate results. */
  void startStatement() {
    temporary = 0;
    computed -= ALLOWANCE;
  }

  @Nullable Value get(String name) {
    if (spoilt.contains(name)) {
      throw ScriptFault.echo();
    }
    return variables.get(name);
  }

  void put(String name, Value value) {
    if (variables.size() == MOST_VARIABLES) {
      throw ScriptFault.fatal("the file has " + Limits.past(MOST_VARIABLES, "variables"));
    }
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      if (variables.putIfAbsent(name.substring(0, dot), Value.Other.EMPTY_STRUCT)
          instanceof Matrix) {
        throw new ScriptFault(name.substring(0, dot) + " is a matrix, and has no fields");
      }
    }
    Value own = value;
    if (value instanceof Matrix matrix) {
      Matrix kept = matrix.stored ? copy(matrix) : matrix;
      kept.stored = true;
      held += cost(kept);
      own = kept;
    }
    Value old = variables.put(name, own);
    if (old == Value.Other.EMPTY_STRUCT) {
      charge(0, variables.size());
      variables.keySet().removeIf(field -> field.startsWith(name + "."));
    }
    held -= old instanceof Matrix matrix ? cost(matrix) : 0;
    spoilt.remove(name);
  }

  /** Marks a variable whose statement failed, so that its uses raise no further faults. */
  void spoil(String name) {
    if (spoilt.size() < MOST_VARIABLES) {
      spoilt.add(name);
    }
  }

  /** The variables whose names start with a prefix, by the rest of their names. */
  CaseFields fields(String prefix) {
    CaseFields fields = new CaseFields(new HashMap<>(), new HashMap<>());
    variables.forEach(
        (name, value) -> {
          if (name.startsWith(prefix) && value instanceof Matrix matrix) {
            fields.matrices().put(name.substring(prefix.length()), matrix);
          } else if (name.startsWith(prefix) && value instanceof Value.Texts texts) {
            fields.texts().put(name.substring(prefix.length()), texts.strings());
          }
        });
    return fields;
  }

  /** Whether there is room for one more string. Names decide no figure, so none is a fault. */
  boolean mayKeep(String text) {
    textBytes += STRING_COST + 2L * text.length();
    return textBytes <= MOST_TEXT_BYTES;
  }

  Matrix matrix(long rows, long columns) {
    requireShape(rows, columns);
    long cost = (rows + COLUMN_COST) * columns + rows / 2;
    charge(cost, cost);
    return new Matrix((int) rows, (int) columns);
  }

  /** Grows a matrix in place to at least this shape, at a cost that is linear over many calls. */
  void grow(Matrix matrix, int rows, int columns) {
    if (rows <= matrix.rows() && columns <= matrix.columns()) {
      return;
    }
    int toRows = Math.max(rows, matrix.rows());
    int toColumns = Math.max(columns, matrix.columns());
    requireShape(toRows, toColumns);
    int capacity = matrix.capacity();
    if (toRows > capacity) {
      capacity = Math.max(toRows, capacity + capacity / 8);
    }
    long more = (capacity + (long) COLUMN_COST) * toColumns + capacity / 2 - cost(matrix);
    charge(more, more + (toColumns > matrix.columns() ? toColumns : 0));
    if (matrix.stored) {
      held += more;
      temporary -= more;
    }
    matrix.grow(toRows, toColumns, capacity);
  }

  /** Counts memory that lasts until the statement ends, and work done. */
  void charge(long numbersHeld, long numbersComputed) {
    temporary += numbersHeld;
    computed += numbersComputed;
    if (held + temporary > MOST_HELD) {
      throw ScriptFault.fatal("the file holds " + Limits.past(MOST_HELD, "numbers"));
    }
    if (computed > MOST_COMPUTED) {
      throw ScriptFault.fatal("the file computes " + Limits.past(MOST_COMPUTED, "numbers"));
    }
  }

  Matrix copy(Matrix matrix) {
    Matrix copy = matrix(matrix.rows(), matrix.columns());
    copy.logical = matrix.logical;
    for (int row = 0; row < matrix.rows(); row++) {
      copy.setLine(row, matrix.line(row));
      for (int column = 0; column < matrix.columns(); column++) {
        copy.set(row, column, matrix.get(row, column));
      }
    }
    return copy;
  }

  private static long cost(Matrix matrix) {
    return (matrix.capacity() + (long) COLUMN_COST) * matrix.columns() + matrix.capacity() / 2;
  }

  private static void requireShape(long rows, long columns) {
    if (Math.max(rows, columns) > Limits.ROWS) {
      throw ScriptFault.fatal(
          "a matrix or range has " + Limits.past(Limits.ROWS, rows > columns ? "rows" : "columns"));
    }
  }
}
