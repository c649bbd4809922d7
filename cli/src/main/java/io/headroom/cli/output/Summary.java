package io.headroom.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Text for a terminal, in paragraphs and tables. Control characters are shown as escapes. */
public final class Summary {
  private static final int WIDTH = 100;
  private static final int WIDEST_CELL = 56;

  /** A column of a table, and how an item fills it. */
  public record Column<T>(String title, boolean right, Function<T, String> cell) {
    /** A column of words, aligned left. */
    public static <T> Column<T> text(String title, Function<T, String> cell) {
      return new Column<>(title, false, cell);
    }

    /** A column of figures, aligned right. */
    public static <T> Column<T> number(String title, Function<T, String> cell) {
      return new Column<>(title, true, cell);
    }
  }

  private final StringBuilder text = new StringBuilder();

  /** Adds a line, broken at spaces where it is long. */
  public void line(String line) {
    String rest = Text.visible(line);
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
      int cut = rest.lastIndexOf(' ', WIDTH);
      text.append(rest, 0, cut).append('\n');
      rest = rest.substring(cut + 1);
    }
    text.append(rest).append('\n');
  }

  /** Adds a line that starts a paragraph. */
  public void paragraph(String line) {
    if (!text.isEmpty()) {
      text.append('\n');
    }
    line(line);
  }

  /** Puts these lines after the first paragraph, which is the answer. */
  void afterAnswer(List<String> lines) {
    int end = text.indexOf("\n\n") < 0 ? text.length() : text.indexOf("\n\n") + 1;
    text.insert(
        end, lines.stream().map(Text::visible).collect(Collectors.joining("\n", "\n", "\n")));
  }

  /** Adds a table of at most this many items, and says how many more there are. */
  public <T> void table(List<T> items, int most, List<Column<T>> columns) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(Column::title).toList());
    for (T item : items.subList(0, Math.min(most, items.size()))) {
      rows.add(columns.stream().map(column -> Text.visible(column.cell.apply(item))).toList());
    }
    int[] widths = new int[columns.size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST_CELL, row.get(i).length()));
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String gap = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
        line.append("  ").append(columns.get(i).right ? gap + row.get(i) : row.get(i) + gap);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    if (items.size() > most) {
      line("  ... and " + (items.size() - most) + " more; --json has all");
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
