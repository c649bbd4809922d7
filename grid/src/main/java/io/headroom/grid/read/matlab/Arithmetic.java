package io.headroom.grid.read.matlab;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** MATLAB's operators on real matrices. */
final class Arithmetic {
  private final Workspace workspace;

  Arithmetic(Workspace workspace) {
    this.workspace = workspace;
  }

  /** How tightly an operator binds, or 0 for a sign that is none. Powers are handled apart. */
  static int precedence(String sign) {
    return switch (sign) {
      case "|" -> 1;
      case "&" -> 2;
      case "==", "~=", "!=", "<", "<=", ">", ">=" -> 3;
      case ":" -> 4;
      case "+", "-" -> 5;
      case "*", "/", ".*", "./" -> 6;
      default -> 0;
    };
  }

  Matrix apply(String sign, Matrix left, Matrix right) {
    boolean byElement =
        switch (sign) {
          case "*" -> left.isScalar() || right.isScalar();
          case "/" -> right.isScalar();
          case "^" -> left.isScalar() && right.isScalar();
          default -> true;
        };
    if (!byElement) {
      return sign.equals("*") ? product(left, right) : refuse(sign, left, right);
    }
    Matrix result = combine(sign, left, right, (a, b) -> apply(sign, a, b));
    result.logical = precedence(sign) > 0 && precedence(sign) <= precedence("==");
    return result;
  }

  /** Element by element, with a single row or column repeated to fit. */
  Matrix combine(String what, Matrix left, Matrix right, DoubleBinaryOperator operator) {
    int rows = left.rows() == 1 ? right.rows() : left.rows();
    int columns = left.columns() == 1 ? right.columns() : left.columns();
    if ((right.rows() != 1 && right.rows() != rows)
        || (right.columns() != 1 && right.columns() != columns)) {
      return refuse(what, left, right);
    }
    Matrix result = workspace.matrix(rows, columns);
    Matrix lined = left.rows() == rows ? left : right;
    for (int row = 0; row < rows; row++) {
      result.setLine(row, lined.line(row));
    }
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double value =
            operator.applyAsDouble(spread(left, row, column), spread(right, row, column));
        result.set(row, column, value);
      }
    }
    return result;
  }

  Matrix map(Matrix matrix, DoubleUnaryOperator operator) {
    return combine("", matrix, matrix, (a, same) -> operator.applyAsDouble(a));
  }

  Matrix transpose(Matrix matrix) {
    Matrix result = workspace.matrix(matrix.columns(), matrix.rows());
    result.logical = matrix.logical;
    for (int down = 0; down < matrix.rows(); down++) {
      for (int across = 0; across < matrix.columns(); across++) {
        result.set(across, down, matrix.get(down, across));
      }
    }
    return result;
  }

  Matrix range(double first, double step, double last) {
    if (Double.isNaN(first + step + last)) {
      throw new ScriptFault("a range needs numbers at its ends");
    }
    double count = step == 0 ? 0 : Math.floor((last - first) / step + 1e-10) + 1;
    Matrix range = workspace.matrix(1, (long) Math.max(0, count));
    for (int i = 0; i < range.columns(); i++) {
      range.set(0, i, first + i * step);
    }
    return range;
  }

  private Matrix product(Matrix left, Matrix right) {
    if (left.columns() != right.rows()) {
      return refuse("*", left, right);
    }
    Matrix result = workspace.matrix(left.rows(), right.columns());
    workspace.charge(0, (long) result.size() * left.columns());
    for (int column = 0; column < result.columns(); column++) {
      for (int k = 0; k < left.columns(); k++) {
        for (int row = 0; row < result.rows(); row++) {
          result.set(
              row, column, result.get(row, column) + left.get(row, k) * right.get(k, column));
        }
      }
    }
    return result;
  }

  private static double apply(String sign, double a, double b) {
    return switch (sign) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*", ".*" -> a * b;
      case "/", "./" -> a / b;
      case "^", ".^" -> Math.pow(a, b);
      case "==" -> a == b ? 1 : 0;
      case "~=", "!=" -> a != b ? 1 : 0;
      case "<" -> a < b ? 1 : 0;
      case "<=" -> a <= b ? 1 : 0;
      case ">" -> a > b ? 1 : 0;
      case ">=" -> a >= b ? 1 : 0;
      case "&" -> a != 0 && b != 0 ? 1 : 0;
      case "|" -> a != 0 || b != 0 ? 1 : 0;
      default -> throw new IllegalArgumentException(sign);
    };
  }

  private static double spread(Matrix matrix, int row, int column) {
    return matrix.get(matrix.rows() == 1 ? 0 : row, matrix.columns() == 1 ? 0 : column);
  }

  private static Matrix refuse(String what, Matrix left, Matrix right) {
    throw new ScriptFault(
        "'%s' cannot combine a %s and a %s matrix".formatted(what, left.shape(), right.shape()));
  }
}
