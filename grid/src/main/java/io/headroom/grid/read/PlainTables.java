package io.headroom.grid.read;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import io.headroom.grid.table.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a feeder from a bus table and a branch table. */
final class PlainTables {
  private PlainTables() {}

  /** Reads a workbook with both tables, or one of the tables and the other from beside it. */
  static Feeder read(InputFile file) {
    long asBuses;
    long asBranches;
    try (Tables tables = new Tables(file, new Faults())) {
      asBuses = tables.fit(BusTable.COLUMNS);
      asBranches = tables.fit(BranchTable.COLUMNS);
    }
    if (asBuses + asBranches == 0) {
      throw new InputException(
          file.name()
              + ": this is no feeder file. These are read: a MATPOWER case (.m or .mat), a pandapower"
              + " network (.json), an OpenDSS script (.dss), and tables of buses (bus, kv, ...) and branches (from, to, r_ohm,"
              + " x_ohm, ...) as two CSV files or one .xlsx");
    } else if (Tables.isWorkbook(file)) {
      return read(file, file);
    }
    boolean buses = asBuses > asBranches;
    InputFile other = InputFile.of(TablePair.partner(file.path(), buses));
    return buses ? read(file, other) : read(other, file);
  }

  /** Whether a file has the header of either table. */
  static boolean fit(Tables tables) {
    return tables.hasAll(BusTable.COLUMNS) || tables.hasAll(BranchTable.COLUMNS);
  }

  /** Reads the two tables of a folder. */
  static Feeder readFolder(Path folder) {
    return read(InputFile.of(TablePair.busesIn(folder)));
  }

  /** Reads the two tables from these files, which may be one workbook. */
  static Feeder read(InputFile busFile, InputFile branchFile) {
    Faults faults = new Faults();
    Warnings warnings = new Warnings(busFile.name());
    BusTable buses = new BusTable(warnings);
    BranchTable branches = new BranchTable(buses, warnings);
    List<String> lines = new ArrayList<>();
    boolean oneFile = busFile.path().equals(branchFile.path());
    try (Tables first = new Tables(busFile, faults);
        Tables second = oneFile ? null : new Tables(branchFile, faults)) {
      Table table = first.named("a bus table", BusTable.COLUMNS);
      readRows(table, Limits.BUSES, "buses", buses::add, faults, warnings);
      if (buses.sources.isEmpty()) {
        faults.add(table.name(), "no bus is a source; give one the type source, or a source_pu");
      }
      table = (second == null ? first : second).named("a branch table", BranchTable.COLUMNS);
      readRows(table, Limits.ROWS, "branches", branches::add, faults, warnings);
      faults.throwIfAny();
      lines.addAll(first.unread());
      lines.addAll(second == null ? List.of() : second.unread());
    }
    if (buses.buses.stream().mapToDouble(Bus::loadMw).allMatch(mw -> mw == 0)) {
      warnings.add("load_kw", "no bus has a load");
    }
    if (!oneFile) {
      for (Path other : TablePair.strays(busFile.path(), branchFile.path())) {
        warnings.add(
            String.valueOf(other.getFileName()),
            "lies beside the feeder's two tables, but is not read as part of it");
      }
    }
    lines.addAll(warnings.lines());
    return new Feeder(
        busFile.name(),
        BranchTable.BASE_MVA,
        buses.buses,
        branches.branches,
        buses.sources,
        List.of(),
        List.of(),
        lines,
        buses.devices,
        List.of(),
        List.of(),
        Optional.empty());
  }

  private static void readRows(
      Table table,
      int most,
      String things,
      Consumer<Row> reader,
      Faults faults,
      Warnings warnings) {
    for (String heading : table.unknownHeadings()) {
      warnings.add(heading, "not among the columns of " + things + ", and so not used");
    }
    int count = 0;
    for (Row row = table.next(); row != null; row = table.next()) {
      if (++count > most) {
        throw faults.fatal(table.at(row.line()), "the table has " + Limits.past(most, things));
      }
      reader.accept(row);
    }
  }
}
