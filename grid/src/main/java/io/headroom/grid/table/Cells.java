package io.headroom.grid.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One row as its file holds it.
 *
 * @param line the line on which it starts, or its row in a sheet
 * @param values the cells, which the constructor trims in place
 * @param typed the cells that a workbook stores as numbers, so that their point is a decimal point,
 *     or as formulas with no result
 */
record Cells(long line, String[] values, BitSet typed) {
  Cells {
    for (int i = 0; i < values.length; i++) {
      values[i] = clean(values[i]);
    }
  }

  String get(int column) {
    return column >= 0 && column < values.length ? values[column] : "";
  }

  /** The columns up to the last one that is filled. */
  int width() {
    int width = values.length;
    while (width > 0 && values[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }

  /** The first cell that is filled. */
  String lead() {
    for (String value : values) {
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** The cells up to the last one that is filled. */
  List<String> texts() {
    return Arrays.asList(values).subList(0, width());
  }

  /** A blank row or a Markdown code fence. */
  boolean isFiller() {
    String lead = lead();
    return lead.isEmpty() || lead.startsWith("```");
  }

  /** A name such as "#1" starts no comment. */
  boolean isComment() {
    String lead = lead();
    return lead.startsWith("# ") || lead.startsWith("##");
  }

  /** Whether a cell is a number, be it one that a comment's mark stands before. */
  boolean hasNumber() {
    for (String cell : values) {
      if (Numeral.of(cell.startsWith("#") ? cell.replaceFirst("#+ *", "") : cell) != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether a workbook has a formula here, but no result of it. */
  boolean isUncalculated(int column) {
    return get(column).startsWith("=") && typed.get(column);
  }

  private static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= 0x80) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC)
            .replace('\u00a0', ' ')
            .replace('\u202f', ' ')
            .replace("\u200b", "")
            .replace("\ufeff", "")
            .strip()
            .trim();
      }
    }
    return cell.trim();
  }
}
