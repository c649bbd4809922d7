package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.Inequality.Shape;
import io.headroom.coordinator.sparse.IntList;
import io.headroom.grid.circuit.model.Bounds;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.Gauges;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/**
 * The study's limits as inequalities. Side 2i is the bottom of gauge i, and side 2i + 1 its top. A
 * side's excess counts in its <em>range</em>: 0.1 p.u. for a voltage, and else about the limit.
 */
final class Sides {
  /** The excess that the gate tolerates. */
  static final double TOLERANCE = 1e-5;

  /** Low and high voltages and currents of three phases, and low and high powers. */
  static final int FAMILIES = 11;

  private static final double LEAST_RANGE = 1e-9;

  private final Gauges gauges;
  private final Bounds bounds;
  private final Rows magnitudes;
  private final double[] range;

  Sides(CircuitModel model) {
    gauges = model.gauges();
    bounds = model.bounds();
    magnitudes = gauges.magnitudes();
    range = new double[2 * gauges()];
    for (int side = 0; side < range.length; side++) {
      double tolerance = exists(side) ? gauges.list().get(side / 2).tolerance(bound(side)) : 1;
      range[side] = Math.max(LEAST_RANGE, tolerance / TOLERANCE);
    }
  }

  int gauges() {
    return bounds.lower.length;
  }

  boolean exists(int side) {
    return Double.isFinite(bound(side));
  }

  /** Whether it is a lower voltage limit. */
  boolean isFloor(int side) {
    return side % 2 == 0 && side / 2 < gauges.voltages() && exists(side);
  }

  /** The sides from here on limit powers, which are bilinear and so enter as tangents. */
  int firstPower() {
    return 2 * magnitudes.count();
  }

  /** Sides of one family that lie near each other rise and fall together. */
  int family(int side) {
    if (side >= firstPower()) {
      return 9 + side % 2;
    }
    String phase = gauges.list().get(side / 2).phase();
    int kind = side / 2 < gauges.voltages() ? side % 2 : 2;
    return 3 * kind + (phase.isEmpty() ? 0 : phase.charAt(0) % 3);
  }

  /** The side's range, in its gauge's unit. */
  double range(int side) {
    return range[side];
  }

  /** By how much the gauges' values pass a side. */
  double excess(int side, double[] values) {
    double value = values[side / 2];
    return (side % 2 == 0 ? bound(side) - value : value - bound(side)) / range[side];
  }

  /** Visits the unknowns that a gauge depends on, some more than once. */
  void forEachUnknown(int gauge, IntConsumer visitor) {
    if (gauge < magnitudes.count()) {
      visit(magnitudes, gauge, visitor);
      return;
    }
    for (int term = firstTerm(gauge); term < firstTerm(gauge + 1); term++) {
      visit(gauges.amps(), term, visitor);
      if (gauges.volts()[term] != Gauges.ONE) {
        visitor.accept(gauges.volts()[term]);
      }
    }
  }

  /** The side exactly, or for a power its tangent at x. */
  Inequality inequality(int side, double[] x, int[] tileOf) {
    if (side >= firstPower()) {
      return powerTangent(side, x, tileOf);
    }
    Shape shape = side % 2 == 0 ? Shape.OUTSIDE_DISC : Shape.DISC;
    return turned(side, shape, 1 / bound(side), 0, 0, tileOf);
  }

  /** A floor's tangent whose normal is the unit direction (re, im). */
  Inequality floorTangent(int side, double re, double im, int[] tileOf) {
    return turned(side, Shape.HALF_PLANE, -re / bound(side), im / bound(side), 1, tileOf);
  }

  /** The inequality on w = (re + j·im)·(the gauge's phasor) + offset. */
  private Inequality turned(
      int side, Shape shape, double re, double im, double offset, int[] tileOf) {
    Inequality form = form(magnitudes, side / 2, re, im, tileOf);
    return new Inequality(
        shape, form.tiles(), form.factors(), offset, 0, bound(side) / range(side), true);
  }

  /** Visits each term Re(V·conj(I)) of a power's g, as the forms whose w are V and I. */
  void forEachProduct(int side, int[] tileOf, BiConsumer<Inequality, Inequality> visitor) {
    double scale = (side % 2 == 0 ? -1 : 1) / range(side);
    for (int term = firstTerm(side / 2); term < firstTerm(side / 2 + 1); term++) {
      int volts = gauges.volts()[term];
      if (volts != Gauges.ONE) {
        visitor.accept(
            form(new int[] {tileOf[volts]}, new double[] {1, 0, 0, 1}),
            form(gauges.amps(), term, scale, 0, tileOf));
      }
    }
  }

  private static Inequality form(Rows rows, int row, double re, double im, int[] tileOf) {
    int first = rows.start[row];
    int[] tiles = new int[rows.start[row + 1] - first];
    double[] factors = new double[4 * tiles.length];
    for (int i = 0; i < tiles.length; i++) {
      tiles[i] = tileOf[rows.column[first + i]];
      factors[4 * i] = re * rows.re[first + i] - im * rows.im[first + i];
      factors[4 * i + 2] = re * rows.im[first + i] + im * rows.re[first + i];
      factors[4 * i + 1] = -factors[4 * i + 2];
      factors[4 * i + 3] = factors[4 * i];
    }
    return form(tiles, factors);
  }

  private static Inequality form(int[] tiles, double[] factors) {
    return new Inequality(Shape.DISC, tiles, factors, 0, 0, 1, true);
  }

  /** Re(V·conj(I)) ≈ Re(V·conj(I₀)) + Re(V₀·conj(I)) − Re(V₀·conj(I₀)). */
  private Inequality powerTangent(int side, double[] x, int[] tileOf) {
    IntList unknowns = new IntList();
    forEachUnknown(side / 2, unknowns::add);
    double[] factors = new double[4 * unknowns.size()];
    Rows amps = gauges.amps();
    double constant = -bound(side);
    int at = 0;
    for (int term = firstTerm(side / 2); term < firstTerm(side / 2 + 1); term++) {
      int volts = gauges.volts()[term];
      // A generator's Mvar is the real part of its unknown, but the second of its pair in v.
      double re = volts == Gauges.ONE ? 0 : x[2 * volts];
      double im = volts == Gauges.ONE ? 1 : x[2 * volts + 1];
      for (int e = amps.start[term]; e < amps.start[term + 1]; e++, at += 4) {
        factors[at] = re * amps.re[e] + im * amps.im[e];
        factors[at + 1] = im * amps.re[e] - re * amps.im[e];
      }
      if (volts != Gauges.ONE) {
        factors[at] = amps.re(term, x);
        factors[at + 1] = amps.im(term, x);
        constant -= re * factors[at] + im * factors[at + 1];
        at += 4;
      }
    }
    int[] tiles = Arrays.stream(unknowns.toArray()).map(unknown -> tileOf[unknown]).toArray();
    double scale = (side % 2 == 0 ? -1 : 1) / range(side);
    return new Inequality(Shape.HALF_PLANE, tiles, factors, constant, 0, scale, true);
  }

  private double bound(int side) {
    return (side % 2 == 0 ? bounds.lower : bounds.upper)[side / 2];
  }

  private int firstTerm(int gauge) {
    return gauges.termStart()[gauge - magnitudes.count()];
  }

  private static void visit(Rows rows, int row, IntConsumer visitor) {
    for (int e = rows.start[row]; e < rows.start[row + 1]; e++) {
      visitor.accept(rows.column[e]);
    }
  }
}
