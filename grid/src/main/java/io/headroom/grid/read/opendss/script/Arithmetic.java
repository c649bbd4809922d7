package io.headroom.grid.read.opendss.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Numbers, and OpenDSS's arithmetic on them in reverse Polish notation, with angles in degrees. */
final class Arithmetic {
  private final Deque<Double> stack = new ArrayDeque<>();
  private final String whole;

  private Arithmetic(String whole) {
    this.whole = whole;
  }

  /** The value of a plain decimal number, or NaN. */
  static double literal(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  static double evaluate(String whole, List<Value> words) {
    Arithmetic arithmetic = new Arithmetic(whole);
    for (Value word : words) {
      double number = literal(word.text());
      arithmetic.stack.push(Double.isNaN(number) ? arithmetic.apply(word.key()) : number);
    }
    return arithmetic.pop();
  }

  private double apply(String operator) {
    if (operator.equals("pi")) {
      return Math.PI;
    }
    double x = pop();
    return switch (operator) {
      case "+" -> pop() + x;
      case "-" -> pop() - x;
      case "*" -> pop() * x;
      case "/" -> pop() / x;
      case "^" -> Math.pow(pop(), x);
      case "sqrt" -> Math.sqrt(x);
      case "sqr" -> x * x;
      case "inv" -> 1 / x;
      case "ln" -> Math.log(x);
      case "log10" -> Math.log10(x);
      case "exp" -> Math.exp(x);
      case "sin" -> Math.sin(Math.toRadians(x));
      case "cos" -> Math.cos(Math.toRadians(x));
      case "tan" -> Math.tan(Math.toRadians(x));
      case "asin" -> Math.toDegrees(Math.asin(x));
      case "acos" -> Math.toDegrees(Math.acos(x));
      case "atan" -> Math.toDegrees(Math.atan(x));
      case "atan2" -> Math.toDegrees(Math.atan2(pop(), x));
      case "swap" -> swap(x);
      case "rolldn" -> pop();
      default -> throw notANumber();
    };
  }

  private double swap(double top) {
    double below = pop();
    stack.push(top);
    return below;
  }

  private double pop() {
    if (stack.isEmpty()) {
      throw notANumber();
    }
    return stack.pop();
  }

  private ScriptFault notANumber() {
    return new ScriptFault("{} is not a number", whole);
  }
}
