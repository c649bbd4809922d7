package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.circuit.model.Gauges;
import io.headroom.grid.circuit.sparse.Rows;

/**
 * The gauges that have a limit, bus by bus in the order of the unknowns, so that a sweep reads them
 * in a row. A gauge is at the bus of its first unknown. The arrays go by position in this list.
 */
final class LimitedGauges {
  /** A gauge may stray from the straight line to its value in a sweep. */
  private static final double SAFE_SHARE = 0.8;

  /** A bus's gauges are those from first[bus] up to end[bus]. */
  final int[] first;

  final int[] end;
  final int[] gauge;

  /** A change that breaks no guard on the way; 0 for a power. */
  final double[] safeChange;

  /** The magnitudes' linear forms; a power's row is empty. */
  final Rows forms;

  /** Their complex values at the start. */
  final double[] values;

  LimitedGauges(CircuitPoint start, Guards guards) {
    Unknowns layout = start.model().equations().layout;
    Gauges gauges = start.model().gauges();
    Rows.Builder places = new Rows.Builder();
    for (int g = 0; g < gauges.list().size(); g++) {
      if (guards.margin(g, start.values()[g]) < Double.POSITIVE_INFINITY) {
        places.add(gauges.firstUnknown(g), g, 0, 0);
      }
    }
    Rows byUnknown = places.build(layout.size(), gauges.list().size());
    gauge = byUnknown.column;
    first = new int[layout.tree.parent.length];
    end = new int[first.length];
    for (int bus : layout.tree.order) {
      first[bus] = byUnknown.start[layout.first(bus)];
      end[bus] = byUnknown.start[layout.end(bus)];
    }
    safeChange = new double[gauge.length];
    Rows.Builder rows = new Rows.Builder();
    for (int i = 0; i < gauge.length; i++) {
      safeChange[i] = SAFE_SHARE * guards.margin(gauge[i], start.values()[gauge[i]]);
      if (gauge[i] < gauges.magnitudes().count()) {
        copy(gauges.magnitudes(), gauge[i], rows, i);
      }
    }
    forms = rows.build(gauge.length, layout.size());
    values = forms.times(start.x());
  }

  private static void copy(Rows from, int row, Rows.Builder to, int into) {
    for (int e = from.start[row]; e < from.start[row + 1]; e++) {
      if (from.re[e] != 0 || from.im[e] != 0) {
        to.add(into, from.column[e], from.re[e], from.im[e]);
      }
    }
  }
}
