package io.headroom.engine.profile;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Table;

/** Notes faults at the lines of a profile whose rows have been read. */
record Place(Table table, Faults faults) {
  String name() {
    return table.name();
  }

  void fault(long line, String cause) {
    faults.add(table.at(line), cause);
  }

  /** The error with this fault and all that were noted before. */
  InputException fatal(long line, String cause) {
    return faults.fatal(table.at(line), cause);
  }

  /** Throws the faults that were noted, if any were. */
  void check() {
    faults.throwIfAny();
  }
}
