package io.headroom.bench.kit;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** A Markdown table whose rows appear as they are measured. */
public final class Table {
  private static final int FIRST_WIDTH = 24;
  private static final int LEAST_WIDTH = 9;

  private final PrintWriter out;
  private final int[] widths;

  Table(PrintWriter out, String... headings) {
    this.out = out;
    widths = new int[headings.length];
    Arrays.setAll(widths, i -> Math.max(headings[i].length(), i == 0 ? FIRST_WIDTH : LEAST_WIDTH));
    Object[] rules = new Object[widths.length];
    Arrays.setAll(rules, i -> "-".repeat(widths[i] - 1) + (i == 0 ? "-" : ":"));
    out.println();
    row((Object[]) headings);
    row(rules);
  }

  /**
   * Prints a row: a {@code Double} to three figures, an {@code Integer} in groups, others as text.
   */
  public void row(Object... cells) {
    for (int i = 0; i < widths.length; i++) {
      String text = text(cells[i]).replace("|", "\\|");
      String gap = " ".repeat(Math.max(0, widths[i] - text.length()));
      out.print("| " + (i == 0 ? text + gap : gap + text) + " ");
    }
    out.println("|");
    out.flush();
  }

  /** A number to three significant figures, or a dash where there is none. */
  public static String figure(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
        : "-";
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return figure(number);
    }
    return cell instanceof Integer count
        ? String.format(Locale.ROOT, "%,d", count)
        : cell.toString();
  }
}
