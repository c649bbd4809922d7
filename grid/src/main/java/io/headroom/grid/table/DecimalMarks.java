package io.headroom.grid.table;

import io.headroom.grid.file.Faults;
import java.util.BitSet;

/**
 * Which decimal marks a table's numbers prove. It costs a pass, made only for a doubtful number.
 */
final class DecimalMarks {
  private final Sheet sheet;
  private final BitSet points = new BitSet();
  private final BitSet commas = new BitSet();

  /** Looks only at the numeric columns: a bus named 1.2 proves nothing. */
  DecimalMarks(Header header, BitSet numeric) {
    sheet = header.sheet();
    try (Sheet.Cursor rows = sheet.open(new Faults())) {
      for (Cells row = rows.next(); row != null; row = rows.next()) {
        if (row.line() > header.lastLine() && !row.isComment()) {
          note(row, numeric);
        }
      }
    }
  }

  /** The decimal mark for a number with two readings, or 0 where nothing decides. */
  char decide(Numeral numeral, int column) {
    boolean own = points.get(column) || commas.get(column);
    boolean point = own ? points.get(column) : !points.isEmpty();
    boolean comma = own ? commas.get(column) : !commas.isEmpty();
    if (point != comma) {
      return point ? '.' : ',';
    }
    return !point && sheet.impliesDecimal(numeral.mark()) ? numeral.mark() : 0;
  }

  private void note(Cells row, BitSet numeric) {
    for (int i = numeric.nextSetBit(0); i >= 0; i = numeric.nextSetBit(i + 1)) {
      String cell = row.get(i);
      boolean news =
          (!points.get(i) && cell.indexOf('.') >= 0) || (!commas.get(i) && cell.indexOf(',') >= 0);
      Numeral numeral = news && !row.typed().get(i) ? Numeral.of(cell) : null;
      if (numeral != null && numeral.provenMark() != 0) {
        (numeral.provenMark() == '.' ? points : commas).set(i);
      }
    }
  }
}
