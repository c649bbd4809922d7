package io.headroom.grid.read.matlab;

/** Converts digits to the nearest double, quickly for the short numbers that fill a case. */
final class Decimal {
  /** Up to here the digits and the power of ten are exact, so their quotient is rounded once. */
  private static final int EXACT_DIGITS = 15;

  private Decimal() {}

  static double parse(CharSequence digits) {
    long whole = 0;
    long scale = 0;
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == 'e' || i >= EXACT_DIGITS) {
        return Double.parseDouble(digits.toString());
      } else if (c == '.') {
        scale = 1;
      } else {
        whole = 10 * whole + (c - '0');
        scale *= 10;
      }
    }
    return scale == 0 ? (double) whole : (double) whole / (double) scale;
  }
}
