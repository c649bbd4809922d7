package io.headroom.grid.circuit.model;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Linear forms of the unknowns, of which those in a transformer's currents change with its tap. */
final class Forms {
  /** A row that is a conductor's current. */
  private record Current(int row, int conductor) {}

  private final Equations asGiven;
  private final Rows.Builder entries = new Rows.Builder();
  private final Map<Integer, List<Current>> adjustable = new HashMap<>();
  private int count;

  Forms(Equations asGiven) {
    this.asGiven = asGiven;
  }

  int count() {
    return count;
  }

  /** Adds the row factor·(x[plus] − x[minus]), where −1 is ground. */
  void addDifference(int plus, int minus, double factor) {
    entries.add(count, plus, factor, 0);
    entries.add(count++, minus, -factor, 0);
  }

  /** Adds the current into a conductor of a source, times re + j·im. */
  void addCurrent(UnitMatrix source, int conductor, double re, double im) {
    source.addRow(conductor, re, im, entries, count++);
  }

  /** Adds the current into a conductor of a block, or only the part in its series impedance. */
  void addCurrent(int block, int conductor, boolean seriesOnly) {
    Block given = asGiven.layout.circuit.blocks().get(block);
    UnitMatrix stamp = asGiven.stamp(block);
    if (seriesOnly && given.series().isPresent()) {
      stamp = stamp.replacing(given.admittance(), ComplexMatrix.zero(stamp.conductors));
    } else if (given.adjustment().isPresent()) {
      adjustable.computeIfAbsent(block, b -> new ArrayList<>()).add(new Current(count, conductor));
    }
    addCurrent(stamp, conductor, 1, 0);
  }

  /** Ends the adding, and gives the rows for any settings of the controls. */
  Function<Equations, Rows> finish() {
    return atSettings(entries.build(count, asGiven.layout.size()), asGiven, adjustable);
  }

  private static Function<Equations, Rows> atSettings(
      Rows given, Equations asGiven, Map<Integer, List<Current>> adjustable) {
    return equations -> {
      Rows.Builder change = new Rows.Builder();
      for (int block : equations.adjusted()) {
        for (Current current : adjustable.getOrDefault(block, List.of())) {
          asGiven.stamp(block).addRow(current.conductor, -1, 0, change, current.row);
          equations.stamp(block).addRow(current.conductor, 1, 0, change, current.row);
        }
      }
      return equations.adjusted().isEmpty() ? given : given.plus(change);
    };
  }
}
