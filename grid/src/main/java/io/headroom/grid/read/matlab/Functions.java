package io.headroom.grid.read.matlab;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The built-in functions and constants. */
final class Functions {
  private static final List<String> ON_MATRICES =
      List.of("zeros", "ones", "numel", "length", "find", "size", "min", "max");

  private final Workspace workspace;
  private final Arithmetic arithmetic;

  Functions(Workspace workspace, Arithmetic arithmetic) {
    this.workspace = workspace;
    this.arithmetic = arithmetic;
  }

  Value call(String name, List<Matrix> arguments) {
    Value value =
        switch (arguments.size()) {
          case 0 -> constant(name);
          case 1 -> ofOne(name, arguments.get(0));
          case 2 -> ofTwo(name, arguments.get(0), arguments.get(1));
          default -> null;
        };
    if (value == null) {
      throw exists(name)
          ? new ScriptFault(name + " is not understood with these arguments")
          : unknown(name);
    }
    return value;
  }

  static boolean exists(String name) {
    return constant(name) != null || byElement(name) != null || ON_MATRICES.contains(name);
  }

  static ScriptFault unknown(String name) {
    return new ScriptFault(name + " is neither a variable nor a function that is understood here");
  }

  static double scalar(Matrix matrix, String use) {
    if (!matrix.isScalar()) {
      throw new ScriptFault(use + " needs one number, not a " + matrix.shape() + " matrix");
    }
    return matrix.get(0, 0);
  }

  private static @Nullable Value constant(String name) {
    return switch (name) {
      case "pi" -> Matrix.of(Math.PI);
      case "Inf", "inf" -> Matrix.of(Double.POSITIVE_INFINITY);
      case "NaN", "nan" -> Matrix.of(Double.NaN);
      case "eps" -> Matrix.of(Math.ulp(1.0));
      case "true", "false" -> logical(Matrix.of(name.equals("true") ? 1 : 0));
      case "struct" -> Value.Other.EMPTY_STRUCT;
      default -> null;
    };
  }

  private @Nullable Matrix ofOne(String name, Matrix matrix) {
    DoubleUnaryOperator byElement = byElement(name);
    if (byElement != null) {
      return arithmetic.map(matrix, byElement);
    }
    return switch (name) {
      case "zeros", "ones" -> ofTwo(name, matrix, matrix);
      case "numel" -> Matrix.of(matrix.size());
      case "length" ->
          Matrix.of(matrix.size() == 0 ? 0 : Math.max(matrix.rows(), matrix.columns()));
      case "find" -> find(matrix);
      default -> null;
    };
  }

  private @Nullable Matrix ofTwo(String name, Matrix first, Matrix second) {
    return switch (name) {
      case "zeros", "ones" -> {
        Matrix zeros = workspace.matrix(count(first, name), count(second, name));
        yield name.equals("ones") ? arithmetic.map(zeros, zero -> 1) : zeros;
      }
      case "size" -> {
        long dimension = count(second, name);
        yield dimension == 1 || dimension == 2
            ? Matrix.of(dimension == 1 ? first.rows() : first.columns())
            : null;
      }
      // MATLAB's min and max pass over NaN.
      case "min" ->
          arithmetic.combine(name, first, second, (a, b) -> a < b || Double.isNaN(b) ? a : b);
      case "max" ->
          arithmetic.combine(name, first, second, (a, b) -> a > b || Double.isNaN(b) ? a : b);
      default -> null;
    };
  }

  private static @Nullable DoubleUnaryOperator byElement(String name) {
    return switch (name) {
      case "sqrt" -> Math::sqrt;
      case "abs" -> Math::abs;
      case "exp" -> StrictMath::exp;
      case "log" -> StrictMath::log;
      case "log10" -> StrictMath::log10;
      case "sin" -> StrictMath::sin;
      case "cos" -> StrictMath::cos;
      case "tan" -> StrictMath::tan;
      case "asin" -> StrictMath::asin;
      case "acos" -> StrictMath::acos;
      case "atan" -> StrictMath::atan;
      case "floor" -> Math::floor;
      case "ceil" -> Math::ceil;
      case "round" -> a -> Math.abs(a % 1) == 0.5 ? a + a % 1 : Math.rint(a);
      default -> null;
    };
  }

  private Matrix find(Matrix matrix) {
    int[] found = Indexing.nonZero(matrix, workspace);
    Matrix positions =
        matrix.rows() == 1 ? workspace.matrix(1, found.length) : workspace.matrix(found.length, 1);
    for (int i = 0; i < found.length; i++) {
      positions.setAt(i, found[i] + 1);
    }
    return positions;
  }

  private static long count(Matrix matrix, String use) {
    double count = scalar(matrix, use);
    if (count != Math.rint(count)) {
      throw new ScriptFault(use + " needs a whole number");
    }
    return (long) Math.max(0, count);
  }

  static Matrix logical(Matrix matrix) {
    matrix.logical = true;
    return matrix;
  }
}
