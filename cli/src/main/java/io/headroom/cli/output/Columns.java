package io.headroom.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A table's columns, which give the CSV's cells and the same row as JSON keys. */
public final class Columns<T> {
  private final Map<String, Function<T, Object>> cells = new LinkedHashMap<>();

  /** Adds a column of text, numbers, constants or optionals. */
  public Columns<T> add(String name, Function<T, Object> cell) {
    cells.put(name, cell);
    return this;
  }

  /** Adds a column that only some results have. */
  public Columns<T> addIf(boolean wanted, String name, Function<T, Object> cell) {
    return wanted ? add(name, cell) : this;
  }

  /** Writes the header and a row for each item. */
  public void csv(Csv csv, List<T> items) {
    csv.row(List.copyOf(cells.keySet()));
    items.forEach(item -> csv.row(List.copyOf(row(item).values())));
  }

  /** An item's cells by their columns' names. */
  public Map<String, Object> row(T item) {
    Map<String, Object> row = new LinkedHashMap<>();
    cells.forEach((name, cell) -> row.put(name, cell.apply(item)));
    return row;
  }
}
