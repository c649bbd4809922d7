package io.headroom.grid.read.matlab;

import java.util.List;

/** What an expression gives. */
sealed interface Value permits Matrix, Value.Texts, Value.Other {
  /** The strings of a cell array. */
  record Texts(List<String> strings) implements Value {}

  /** Values that a case carries along, but whose content no power flow needs. */
  enum Other implements Value {
    TEXT,
    EMPTY_STRUCT
  }
}
