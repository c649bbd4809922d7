package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose columns are not known beforehand, as a profile's are not. */
class AnyTableTest extends WithFiles {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,pv\n00:00,0.5\n00:15,1.250\n",
        "Output, 2016\n\ntime;pv\n-;p.u.\n01.01.2016 00:00;0,5\n01.01.2016 00:15;1,250\nTotal;1,75\n",
        "Year,2016\ntime,load,pv\n00:00,1,50%\n00:15,1,125%\n",
        "time\t18\n1\t0.5\n2\t1.250\n",
        "pv\n0,5\n1,25\n"
      })
  void findsTheUnitsTheTotalsAndTheDecimalMark(String text) {
    assertThat(lastColumn(write("profile.csv", text), (row, last) -> row.number(last)))
        .containsExactly(0.5, 1.25);
  }

  @Test
  void aWorkbooksDatesComeAsIsoText() {
    Path file =
        workbook(
            "profile.xlsx",
            book -> {
              Worksheet sheet = sheet(book, "PV", "pv,time\n0.5\n0.6,0.75");
              sheet.value(1, 1, LocalDateTime.of(2016, 3, 27, 1, 45));
              sheet.style(1, 1).format("dd.mm.yyyy hh:mm").set();
              sheet.style(2, 1).format("hh:mm").set();
            });
    assertThat(lastColumn(file, (row, last) -> row.text(last)))
        .containsExactly("2016-03-27T01:45", "18:00");
  }

  @Test
  void aWholeDayIsTheNextMidnight() {
    Path file =
        workbook(
            "profile.xlsx",
            book -> {
              Worksheet sheet = sheet(book, "PV", "pv,time\n0,1\n0,1.0625\n0,1.0625");
              sheet.style(1, 1).format("hh:mm").set();
              sheet.style(2, 1).format("[hh]:mm").set();
              sheet.style(3, 1).format("hh:mm").set();
            });
    assertThat(lastColumn(file, (row, last) -> row.text(last)))
        .containsExactly("24:00", "25:30", "01:30");
  }

  /** The first row, in any way to split the file, that starts with one of the tests' headings. */
  private static Table belowFirstHeader(Tables tables) {
    List<List<List<String>>> tops = tables.tops();
    for (int sheet = 0; sheet < tops.size(); sheet++) {
      List<List<String>> rows = tops.get(sheet);
      for (int row = 0; row + 1 < rows.size(); row++) {
        if (rows.get(row).get(0).matches("time|pv")
            && rows.get(row + 1).size() <= rows.get(row).size()) {
          return tables.below(sheet, row, cells -> false);
        }
      }
    }
    throw new AssertionError("no header");
  }

  private static <T> List<T> lastColumn(Path file, BiFunction<Row, Integer, T> cell) {
    Faults faults = new Faults();
    List<T> values = new ArrayList<>();
    try (Tables tables = new Tables(InputFile.of(file), faults)) {
      Table table = belowFirstHeader(tables);
      for (Row row = table.next(); row != null; row = table.next()) {
        values.add(cell.apply(row, table.headings().size() - 1));
      }
    }
    faults.throwIfAny();
    return values;
  }
}
