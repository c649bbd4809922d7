package io.headroom.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;

/** How words and numbers are spelled for a reader. A number that is not finite is a dash. */
public final class Text {
  private Text() {}

  /** {@code NOT_CONVERGED} as {@code not-converged}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A count with its noun: 1 bus, 2 buses. */
  public static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  /** A number with this many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  /** A number with this many decimals, or a dash. */
  public static String fixed(OptionalDouble value, int decimals) {
    return fixed(value.orElse(Double.NaN), decimals);
  }

  /** A number with this many significant digits at most. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e-6
        ? rounded.toString().toLowerCase(Locale.ROOT)
        : rounded.toPlainString();
  }

  /** A ratio as a percentage: 0.5 as 50.0%. */
  public static String percent(double ratio) {
    return Double.isFinite(ratio) ? fixed(100 * ratio, 1) + "%" : "-";
  }

  /** The decimals that show a power of this size in MW to at least four digits, down to watts. */
  public static int decimalsFor(double mw) {
    return mw == 0 ? 3 : (int) Math.max(3, Math.min(6, 3 - Math.floor(Math.log10(Math.abs(mw)))));
  }

  /** A power with its unit. */
  public static String mw(double mw) {
    return fixed(mw, decimalsFor(mw)) + " MW";
  }

  /** The text with an escape for each character that could move the cursor or reorder a line. */
  public static String visible(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
