package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Ascent;
import io.headroom.engine.map.Climb;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.grid.Limit;
import io.headroom.grid.circuit.flow.BusTree;
import io.headroom.grid.circuit.model.Bounds;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.circuit.model.Gauge;
import io.headroom.grid.circuit.model.Gauges;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a search keeps, set from the flow that it starts at. Guard 2g is the bottom of gauge g, as
 * −value ≤ ceiling, and guard 2g + 1 its top. A magnitude's value is squared, which makes it nearly
 * a parabola in the new power.
 */
final class Guards {
  /** Keeps rounding from breaking a limit that is met exactly, as by a regulator. */
  private static final double ROUNDING = 1e-10;

  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** Each guard's ceiling, or infinity. */
  final double[] ceiling;

  /** The lower ceiling that holds once the new power has mended an overload, or else the same. */
  final double[] limit;

  /** The guards that have a ceiling. */
  final int[] kept;

  private final List<Gauge> list;
  private final BusTree tree;
  private final int magnitudes;
  private final int voltages;
  private final BitSet violated = new BitSet();
  private final BitSet byChange = new BitSet();

  Guards(CircuitPoint start, Watched watched) {
    Gauges gauges = start.model().gauges();
    Bounds bounds = start.model().bounds();
    list = gauges.list();
    tree = start.model().equations().layout.tree;
    magnitudes = gauges.magnitudes().count();
    voltages = gauges.voltages();
    ceiling = new double[2 * list.size()];
    limit = new double[ceiling.length];
    for (int g = 0; g < list.size(); g++) {
      boolean on = g < voltages ? watched.voltage() : watched.thermal() && atBranch(list.get(g));
      double lower = on ? bounds.lower[g] : -NO_LIMIT;
      if (list.get(g).kind() == Limit.Kind.SOURCE_POWER) {
        lower = -watched.reverseFlowMw();
      }
      double change = g < voltages ? watched.voltageChangePu() : NO_LIMIT;
      set(2 * g, -start.values()[g], -lower, change);
      set(2 * g + 1, start.values()[g], on ? bounds.upper[g] : NO_LIMIT, change);
    }
    kept = IntStream.range(0, ceiling.length).filter(i -> ceiling[i] < NO_LIMIT).toArray();
  }

  /** A guard's bound while the power at this bus rises. */
  Ascent.Bound bound(int guard, int bus) {
    boolean relievable =
        limit[guard] < ceiling[guard] && tree.carries(list.get(guard / 2).bus(), bus);
    return new Ascent.Bound(limit[guard], ceiling[guard], violated.get(guard), relievable);
  }

  /** How far a magnitude is from its nearer limit. A power has 0 if it is limited at all. */
  double margin(int gauge, double value) {
    if (gauge >= magnitudes) {
      return Math.min(limit[2 * gauge], limit[2 * gauge + 1]) < NO_LIMIT ? 0 : NO_LIMIT;
    }
    double below = limit[2 * gauge] < 0 ? value - Math.sqrt(-limit[2 * gauge]) : NO_LIMIT;
    return Math.min(below, Math.sqrt(limit[2 * gauge + 1]) - value);
  }

  /** A guard's value, from its gauge's. */
  double value(int guard, double gauge) {
    return sign(guard) * (guard / 2 < magnitudes ? gauge * gauge : gauge);
  }

  /** A guard's derivative, from its gauge's value and derivative. */
  double rate(int guard, double gauge, double slope) {
    return sign(guard) * (guard / 2 < magnitudes ? 2 * gauge * slope : slope);
  }

  /** A climb's end in the user's terms. Its guard is one of these, or none. */
  Stop stop(Climb.End end, String bus) {
    if (end.guard() < 0) {
      return end.stop(1, bus);
    }
    Gauge gauge = list.get(end.guard() / 2);
    return new Stop(
        end.capacity(),
        end.worsened() ? Stop.Reason.EXISTING_VIOLATION : reason(end.guard()),
        gauge.at(),
        atBranch(gauge),
        Optional.of(gauge.phase()).filter(phase -> !phase.isEmpty()));
  }

  private static int sign(int guard) {
    return 2 * (guard % 2) - 1;
  }

  private Stop.Reason reason(int guard) {
    if (guard / 2 < voltages) {
      return byChange.get(guard) ? Stop.Reason.VOLTAGE_CHANGE : Stop.Reason.VOLTAGE;
    }
    return atBranch(list.get(guard / 2)) ? Stop.Reason.THERMAL : Stop.Reason.REVERSE_FLOW;
  }

  private static boolean atBranch(Gauge gauge) {
    return gauge.kind() == Limit.Kind.THERMAL || gauge.kind() == Limit.Kind.POWER;
  }

  /** The value and the bound carry the guard's sign. */
  private void set(int guard, double value, double bound, double change) {
    double tolerance = list.get(guard / 2).tolerance(bound);
    boolean broken = value - bound > tolerance;
    double room = broken ? tolerance : Math.max(bound - value, ROUNDING);
    if (change < room) {
      byChange.set(guard);
    } else if (broken) {
      violated.set(guard);
    }
    ceiling[guard] = inMetric(guard, value + Math.min(change, room));
    limit[guard] = broken && guard / 2 >= voltages ? inMetric(guard, bound) : ceiling[guard];
  }

  private double inMetric(int guard, double bound) {
    if (guard / 2 >= magnitudes) {
      return bound;
    }
    return sign(guard) * bound > 0 ? sign(guard) * bound * bound : NO_LIMIT;
  }
}
