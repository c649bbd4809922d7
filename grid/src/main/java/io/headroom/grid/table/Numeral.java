package io.headroom.grid.table;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * A number as someone wrote it. "1,234.5" and "0,5" can be read in one way only; "1.234" has two
 * readings, and the rest of its table must decide.
 *
 * @param withPoint its value if the decimal mark is a point, or NaN
 * @param withComma its value if the decimal mark is a comma, or NaN
 * @param unit the key of what follows the digits
 */
record Numeral(double withPoint, double withComma, String unit) {
  /** Null where the text does not start with a number. */
  static @Nullable Numeral of(String cell) {
    String text = plain(cell);
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int end = start;
    while (end < text.length() && continuesDigits(text, end)) {
      end++;
    }
    int last = exponentEnd(text, end);
    String unit = text.substring(last).strip();
    if (end == start || !(unit.isEmpty() || isUnit(unit))) {
      return null;
    }
    double withPoint = read(text, start, end, last, '.');
    double withComma = read(text, start, end, last, ',');
    return Double.isNaN(withPoint) && Double.isNaN(withComma)
        ? null
        : new Numeral(withPoint, withComma, unit.isEmpty() ? "" : Column.key(unit));
  }

  /** The decimal mark that this number proves, or 0. */
  char provenMark() {
    return Double.isNaN(withComma) ? '.' : Double.isNaN(withPoint) ? ',' : 0;
  }

  boolean isAmbiguous() {
    return provenMark() == 0 && withPoint != withComma;
  }

  /** The one mark in an ambiguous number: read as the decimal mark, it gives the smaller value. */
  char mark() {
    return Math.abs(withPoint) < Math.abs(withComma) ? '.' : ',';
  }

  double with(char decimalMark) {
    return decimalMark == ',' ? withComma : withPoint;
  }

  private static String plain(String cell) {
    String text = cell;
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= 0x80) {
        text = wide(cell);
        break;
      }
    }
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.length() > 1 && text.endsWith("-")
        ? "-" + text.substring(0, text.length() - 1)
        : text;
  }

  /** Full-width digits and typographic signs. NFKC as a whole would turn 10² into 102. */
  private static String wide(String cell) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '！' && c <= '～') {
        text.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
      } else {
        text.append(c == '−' || c == '–' ? '-' : c == '’' ? '\'' : c);
      }
    }
    return text.toString();
  }

  private static boolean continuesDigits(String text, int at) {
    char c = text.charAt(at);
    return isDigit(text, at)
        || c == '.'
        || c == ','
        || ((c == ' ' || c == '\'') && isDigit(text, at + 1));
  }

  private static int exponentEnd(String text, int at) {
    if (!text.startsWith("e", at) && !text.startsWith("E", at)) {
      return at;
    }
    int end = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    if (!isDigit(text, end)) {
      return at;
    }
    while (isDigit(text, end)) {
      end++;
    }
    return end;
  }

  private static boolean isUnit(String text) {
    return text.chars().allMatch(c -> Character.isLetter(c) || "%°/. ".indexOf(c) >= 0);
  }

  /** Any other mark must part the whole digits in threes, with no zero in front. */
  private static double read(String text, int start, int end, int last, char decimal) {
    int run = 0;
    int digits = 0;
    boolean grouped = false;
    boolean fraction = false;
    for (int i = start; i < end; i++) {
      if (isDigit(text, i)) {
        run++;
        digits++;
        continue;
      }
      boolean isDecimal = text.charAt(i) == decimal;
      boolean leads = run >= 1 && run <= 3 && text.charAt(start) != '0' && last == end;
      if (fraction || (grouped ? run != 3 : !isDecimal && !leads)) {
        return Double.NaN;
      }
      fraction = isDecimal;
      grouped |= !isDecimal;
      run = 0;
    }
    if (digits == 0 || (grouped && !fraction && run != 3)) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(last);
    for (int i = 0; i < last; i++) {
      char c = text.charAt(i);
      if (i < start || i >= end || isDigit(text, i) || c == decimal) {
        plain.append(c == decimal ? '.' : c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
