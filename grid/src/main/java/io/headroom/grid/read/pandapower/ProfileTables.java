package io.headroom.grid.read.pandapower;

import io.headroom.grid.Shape;
import io.headroom.grid.file.InputFile;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tables of a network's own {@code profiles}, as SimBench stores them. */
final class ProfileTables {
  private static final String TIME = "time";

  /** pandas writes a time as milliseconds since 1970, which no row number reaches. */
  private static final double FIRST_MILLISECOND = 1e11;

  private final List<String> times = new ArrayList<>();
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private int rows;

  private ProfileTables() {}

  /** They are many times the size of the network, so they are read only once they are asked for. */
  static List<Shape> of(InputFile file) {
    return Shape.deferred(() -> read(file));
  }

  private static List<Shape> read(InputFile file) {
    List<Shape> shapes = new ArrayList<>();
    try (NetFile net = new NetFile(file)) {
      List<String> times = List.of();
      for (String table : net.profileTables()) {
        ProfileTables read = new ProfileTables();
        net.eachIfFrame(table, read::add);
        times = read.times.equals(times) ? times : List.copyOf(read.times);
        for (Map.Entry<String, double[]> column : read.columns.entrySet()) {
          shapes.add(new Shape(column.getKey(), times, Optional.empty(), column.getValue()));
        }
      }
      net.faults.throwIfAny();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    return shapes;
  }

  private void add(Element row) {
    if (rows == 0) {
      row.frame().columns.keySet().stream()
          .filter(name -> !name.equals(TIME))
          .forEach(name -> columns.put(name, new double[row.frame().rows]));
    }
    columns.forEach((name, factors) -> factors[rows] = row.number(name, Double.NaN));
    rows++;
    double count = row.hasColumn(TIME) ? Element.parse(row.text(TIME)) : (double) row.index();
    if (count > FIRST_MILLISECOND) {
      times.add(
          LocalDateTime.ofInstant(Instant.ofEpochMilli((long) count), ZoneOffset.UTC).toString());
    } else if (row.hasColumn(TIME)) {
      times.add(row.text(TIME));
    }
  }
}
