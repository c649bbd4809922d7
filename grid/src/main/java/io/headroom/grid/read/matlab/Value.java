package io.headroom.grid.read.matlab;

/** What an expression gives. */
sealed interface Value permits Matrix, Value.Other {
  /** Values that a case carries along, but whose content no power flow needs. */
  enum Other implements Value {
    TEXT,
    CELLS,
    EMPTY_STRUCT
  }
}
