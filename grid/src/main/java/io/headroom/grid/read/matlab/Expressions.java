package io.headroom.grid.read.matlab;

import io.headroom.grid.file.Limits;
import io.headroom.grid.read.matlab.Lexer.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions as it reads them, so that no tree of a large matrix is ever built. */
final class Expressions {
  private static final int MOST_ARGUMENTS = 8;

  private final Lexer in;
  private final Workspace workspace;
  private final Arithmetic arithmetic;
  private final Functions functions;
  private final Indexing indexing;
  private final BiConsumer<Integer, String> faults;

  /** Whether a space parts elements here, as it does directly within square brackets. */
  private boolean inMatrix;

  /** A subscript being read, within so many brackets. The innermost gives "end" its value. */
  private record Subscript(Matrix of, int position, int depth) {}

  private @Nullable Subscript subscript;
  private int signs;

  Expressions(Lexer in, Workspace workspace, BiConsumer<Integer, String> faults) {
    this.in = in;
    this.workspace = workspace;
    this.faults = faults;
    arithmetic = new Arithmetic(workspace);
    functions = new Functions(workspace, arithmetic);
    indexing = new Indexing(workspace);
  }

  /** Forgets where a faulty statement left off. */
  void reset() {
    inMatrix = false;
    subscript = null;
    signs = 0;
  }

  /** Goes on in the outermost matrix after a faulty row. */
  void resumeMatrix() {
    reset();
    inMatrix = true;
  }

  Value expression() {
    return binary(1);
  }

  /** The list in round brackets after a matrix or, with null, after a function's name. */
  List<Matrix> arguments(@Nullable Matrix of) {
    boolean outerInMatrix = inMatrix;
    Subscript outerSubscript = subscript;
    int depth = in.depth();
    inMatrix = false;
    in.expect("(");
    List<Matrix> arguments = new ArrayList<>();
    while (!in.is(")")) {
      if (!arguments.isEmpty() && !in.accept(",")) {
        throw in.unexpected("',' or ')'");
      } else if (arguments.size() == MOST_ARGUMENTS) {
        throw new ScriptFault("there are too many arguments");
      }
      if (of != null) {
        subscript = new Subscript(of, arguments.size(), depth);
      }
      arguments.add(of != null && in.accept(":") ? Indexing.ALL : numeric(expression()));
    }
    in.advance();
    inMatrix = outerInMatrix;
    subscript = outerSubscript;
    return arguments;
  }

  static Matrix numeric(Value value) {
    if (value instanceof Matrix matrix) {
      return matrix;
    }
    throw new ScriptFault("a number is needed here, not a string, a cell array or a struct");
  }

  private Value binary(int lowest) {
    Value left = unary();
    while (nextPrecedence() >= lowest) {
      String sign = in.text;
      int tighter = nextPrecedence() + 1;
      in.advance();
      Matrix right = numeric(binary(tighter));
      left =
          sign.equals(":")
              ? range(numeric(left), right, tighter)
              : arithmetic.apply(sign, numeric(left), right);
    }
    return left;
  }

  /** In a matrix "1 -2" is two elements, while "1 - 2" and "1-2" are one. */
  private int nextPrecedence() {
    boolean startsElement =
        inMatrix && in.spaced && !in.spaceFollows() && (in.is("-") || in.is("+"));
    return in.kind != Kind.SIGN || startsElement ? 0 : Arithmetic.precedence(in.text);
  }

  private Matrix range(Matrix from, Matrix second, int tighter) {
    double first = Functions.scalar(from, "a range");
    double next = Functions.scalar(second, "a range");
    return in.accept(":")
        ? arithmetic.range(first, next, Functions.scalar(numeric(binary(tighter)), "a range"))
        : arithmetic.range(first, 1, next);
  }

  private Value unary() {
    if (!isPrefix()) {
      return powers();
    }
    if (++signs > Limits.NESTING) {
      throw ScriptFault.fatal("there are " + Limits.past(Limits.NESTING, "nested signs"));
    }
    String sign = in.text;
    in.advance();
    Matrix result = prefix(sign, numeric(unary()));
    signs--;
    return result;
  }

  private boolean isPrefix() {
    return in.is("-") || in.is("+") || in.is("~") || in.is("!");
  }

  private Matrix prefix(String sign, Matrix operand) {
    return switch (sign) {
      case "-" ->
          operand.isScalar() ? Matrix.of(-operand.get(0, 0)) : arithmetic.map(operand, a -> -a);
      case "+" -> arithmetic.map(operand, a -> a);
      default -> Functions.logical(arithmetic.map(operand, a -> a == 0 ? 1 : 0));
    };
  }

  /** Powers and transposes bind tighter than a sign, and from the left: -2^2 is -4. */
  private Value powers() {
    Value value = primary();
    while (true) {
      if (in.accept("'") || in.accept(".'")) {
        value = value instanceof Matrix matrix ? arithmetic.transpose(matrix) : value;
      } else if (in.is("^") || in.is(".^")) {
        String power = in.text;
        in.advance();
        String sign = in.accept("-") ? "-" : in.accept("+") ? "+" : "";
        Matrix exponent = numeric(primary());
        value =
            arithmetic.apply(
                power, numeric(value), sign.isEmpty() ? exponent : prefix(sign, exponent));
      } else {
        return value;
      }
    }
  }

  private Value primary() {
    if (in.kind == Kind.NUMBER || in.kind == Kind.TEXT) {
      Value value = in.kind == Kind.TEXT ? Value.Other.TEXT : Matrix.of(in.number);
      in.advance();
      return value;
    } else if (in.kind == Kind.NAME) {
      return named();
    } else if (in.is("{")) {
      return cells();
    } else if (!in.is("(") && !in.is("[")) {
      throw in.unexpected("a value");
    }
    boolean outer = inMatrix;
    inMatrix = in.is("[");
    Value value;
    if (inMatrix) {
      value = new MatrixLiteral(in, this, workspace, faults).read();
    } else {
      in.advance();
      value = expression();
      in.expect(")");
    }
    inMatrix = outer;
    return value;
  }

  private Value named() {
    String name = in.text;
    if (name.equals("end") && subscript != null) {
      return end(subscript);
    }
    in.advance();
    Value variable = workspace.get(name);
    boolean bracket = in.is("(") && !(inMatrix && in.spaced);
    if (variable == Value.Other.EMPTY_STRUCT) {
      throw new ScriptFault("the struct " + name + " can only be used field by field");
    } else if (variable != null) {
      return bracket ? indexing.read(numeric(variable), arguments(numeric(variable))) : variable;
    } else if (bracket && !Functions.exists(name)) {
      throw Functions.unknown(name);
    }
    return functions.call(name, bracket ? arguments(null) : List.of());
  }

  private Matrix end(Subscript at) {
    Matrix of = at.of();
    int last =
        at.position() > 0 ? of.columns() : in.commaFollows(at.depth()) ? of.rows() : of.size();
    in.advance();
    return Matrix.of(last);
  }

  /** Cell arrays hold names and the like, so only their strings are kept. */
  private Value cells() {
    int start = in.line;
    List<String> strings = new ArrayList<>();
    for (int outside = in.depth() - 1; in.depth() > outside; in.advance()) {
      if (in.kind == Kind.END || in.is("=")) {
        throw new ScriptFault("the cell array that starts on line " + start + " is not closed");
      } else if (in.kind == Kind.BAD) {
        throw in.unexpected("a cell");
      } else if (in.kind == Kind.TEXT && workspace.mayKeep(in.text)) {
        strings.add(in.text.strip());
      }
    }
    if (!in.accept("}")) {
      throw in.unexpected("'}'");
    }
    return new Value.Texts(strings);
  }
}
