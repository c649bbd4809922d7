package io.headroom.grid.read.matlab;

import io.headroom.grid.read.matlab.Lexer.Kind;
import java.util.function.BiConsumer;

/** Reads what stands in square brackets. A faulty row is noted, and the next one is still read. */
final class MatrixLiteral {
  /** Shorter rows are lists of indices, in which mixed separators mean nothing. */
  private static final int DATA_COLUMNS = 10;

  private final Lexer in;
  private final Expressions expressions;
  private final Workspace workspace;
  private final BiConsumer<Integer, String> faults;
  private final Matrix matrix = new Matrix(0, 0);
  private boolean logical = true;
  private boolean faulty;

  /** The current band of rows: its first row, its height, and the columns filled so far. */
  private int top;

  private int height;
  private int filled;
  private int firstLine;

  MatrixLiteral(
      Lexer in, Expressions expressions, Workspace workspace, BiConsumer<Integer, String> faults) {
    this.in = in;
    this.expressions = expressions;
    this.workspace = workspace;
    this.faults = faults;
  }

  Matrix read() {
    int start = in.line;
    int depth = in.depth();
    in.advance();
    while (!in.is("]")) {
      if (in.kind == Kind.END || in.is("=")) {
        throw ScriptFault.fatal("the matrix that starts on line " + start + " is not closed");
      } else if (in.kind == Kind.NEWLINE || in.is(";")) {
        in.advance();
      } else {
        readRowOrSkip(depth);
      }
    }
    in.advance();
    if (faulty) {
      throw ScriptFault.echo();
    }
    matrix.logical = logical && matrix.size() > 0;
    return matrix;
  }

  private void readRowOrSkip(int depth) {
    int line = in.line;
    try {
      readRow(line);
    } catch (ScriptFault fault) {
      if (fault.fatal || depth > 1) {
        throw fault;
      }
      faulty = true;
      if (!fault.echo) {
        faults.accept(line, fault.reason);
      }
      in.skipRow();
      expressions.resumeMatrix();
    }
  }

  private void readRow(int line) {
    filled = 0;
    height = 0;
    boolean bySpace = false;
    boolean byTightComma = false;
    while (!endsRow()) {
      boolean wasNumber = in.kind == Kind.NUMBER || in.is("-");
      if (in.kind == Kind.NUMBER && in.endsElement()) {
        add(in.number, line);
        in.advance();
      } else {
        add(Expressions.numeric(expressions.expression()), line);
      }
      if (in.is(",")) {
        byTightComma |= wasNumber && !in.spaced && in.digitFollows();
        in.advance();
      } else if (!endsRow()) {
        if (!in.spaced) {
          throw in.unexpected("a space or a comma");
        }
        bySpace |= !in.continued;
      }
    }
    if (bySpace && byTightComma && filled >= DATA_COLUMNS) {
      throw new ScriptFault(
          "the row parts its numbers by spaces, but has a comma between digits;"
              + " write decimals with a point");
    }
    endRow(line);
  }

  private boolean endsRow() {
    return in.kind == Kind.NEWLINE || in.kind == Kind.END || in.is(";") || in.is("]");
  }

  private void endRow(int line) {
    if (filled == 0) {
      return;
    } else if (top == 0) {
      firstLine = line;
    } else if (filled != matrix.columns()) {
      throw new ScriptFault(
          "the row has %d values, but the matrix's first row, on line %d, has %d"
              .formatted(filled, firstLine, matrix.columns()));
    }
    top += height;
  }

  private void add(double value, int line) {
    logical = false;
    if (makeRoom(1, 1)) {
      matrix.set(top, filled, value);
      matrix.setLine(top, line);
    }
    filled++;
  }

  private void add(Matrix block, int line) {
    if (block.size() == 0) {
      return;
    }
    logical &= block.logical;
    workspace.charge(0, block.size());
    if (makeRoom(block.rows(), block.columns())) {
      for (int row = 0; row < height; row++) {
        boolean own = block.line(row) > 0 && block.columns() >= DATA_COLUMNS;
        if (own || filled == 0) {
          matrix.setLine(top + row, own ? block.line(row) : line);
        }
        for (int column = 0; column < block.columns(); column++) {
          matrix.set(top + row, filled + column, block.get(row, column));
        }
      }
    }
    filled += block.columns();
  }

  /** Returns false past the first row's width, where values are only counted. */
  private boolean makeRoom(int rows, int columns) {
    if (filled > 0 && rows != height) {
      throw new ScriptFault("matrices side by side need the same number of rows");
    }
    height = rows;
    if (top > 0 && (long) filled + columns > matrix.columns()) {
      workspace.charge(columns, 0);
      return false;
    }
    workspace.grow(matrix, top + rows, filled + columns);
    return true;
  }
}
