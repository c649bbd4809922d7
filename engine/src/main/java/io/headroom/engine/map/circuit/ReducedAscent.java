package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Pattern;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The network as one place's ports see it: x = x₀ + Z·i + (t/t*)²·w, where i are the currents fed
 * in, Z the columns of J⁻¹, and w what the loads' curvature added in the last full sweep, at the
 * power t*. At t* this is exact. It is solved only at the unknowns of the ports and of a few
 * guards.
 */
final class ReducedAscent extends GaugedAscent {
  private static final int MOST_STEPS = 12;

  /** After a Newton step of this relative size, the error is its square. */
  private static final double TOLERANCE = 1e-7;

  /** The patterns of full matrices, by their size. */
  private static final List<Pattern> FULL =
      IntStream.rangeClosed(0, 3).mapToObj(Pattern::full).toList();

  private final InverseColumns columns;
  private final int[] support;
  private final double[] w;
  private final double perSquaredPower;
  private final double[] currents;
  private final double[] rates;
  private final double[] accepted;
  private final double[] acceptedRates;
  private double acceptedPower;
  private double attemptedPower;

  /** At one port, df = slope·conj(du), with slope = −f/conj(u). */
  private double slopeRe;

  private double slopeIm;

  ReducedAscent(
      BaseFlow start, NewPower feed, Shortlist shortlist, NetworkSweeper room, double sweptPower) {
    super(start, feed, shortlist.guards(), room.x, room.direction);
    columns = room.columns;
    support = shortlist.unknowns();
    w = room.curvature;
    perSquaredPower = sweptPower > 0 ? 1 / (sweptPower * sweptPower) : 0;
    currents = new double[2 * feed.count()];
    rates = new double[currents.length];
    accepted = new double[currents.length];
    acceptedRates = new double[currents.length];
  }

  /** The currents at a power near the accepted one, or where that fails at the accepted one. */
  double[] currentsAt(double power) {
    return attempt(power, power - acceptedPower) ? currents : accepted;
  }

  /** The factor on w at a power. */
  double bend(double power) {
    return power * power * perSquaredPower;
  }

  /** Newton's method on i = t·f(u(i)), where f gives the currents for a unit of t. */
  @Override
  public boolean attempt(double power, double step) {
    for (int c = 0; c < currents.length; c++) {
      currents[c] = accepted[c] + step * acceptedRates[c];
    }
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_STEPS; i++) {
      combine(start.x, currents, bend(power), x, 2 * feed.count());
      double[] unit = feed.unitCurrents(x);
      Factors jacobian = jacobian(power, unit);
      double[] move = new double[currents.length];
      for (int c = 0; c < move.length; c++) {
        move[c] = power * unit[c] - currents[c];
      }
      jacobian.solve(move);
      double size = 0;
      for (int c = 0; c < move.length; c++) {
        currents[c] += move[c];
        size += Math.abs(move[c]);
      }
      if (jacobian.isNegative() || !(size < last)) {
        return false;
      }
      if (size <= TOLERANCE * power) {
        finish(power, unit, jacobian);
        return true;
      }
      last = size;
    }
    return false;
  }

  @Override
  public void accept() {
    super.accept();
    System.arraycopy(currents, 0, accepted, 0, currents.length);
    System.arraycopy(rates, 0, acceptedRates, 0, rates.length);
    acceptedPower = attemptedPower;
  }

  private void finish(double power, double[] unit, Factors jacobian) {
    attemptedPower = power;
    double bendRate = 2 * power * perSquaredPower;
    for (int k = 0; k < feed.count(); k++) {
      setSlope(k, unit);
      double re = bendRate == 0 ? 0 : power * bendRate * feed.across(w, k, 0);
      double im = bendRate == 0 ? 0 : power * bendRate * feed.across(w, k, 1);
      rates[2 * k] = unit[2 * k] + slopeRe * re + slopeIm * im;
      rates[2 * k + 1] = unit[2 * k + 1] + slopeIm * re - slopeRe * im;
    }
    jacobian.solve(rates);
    combine(start.x, currents, bend(power), x, support.length);
    combine(null, rates, bendRate, direction, support.length);
  }

  private Factors jacobian(double power, double[] unit) {
    Pattern pattern = FULL.get(feed.count());
    double[] entries = new double[pattern.length()];
    for (int k = 0; k < feed.count(); k++) {
      setSlope(k, unit);
      for (int c = 0; c < unit.length; c++) {
        int at = pattern.place(k, c / 2) + c % 2;
        double re = power * impedance(k, 0, c);
        double im = power * impedance(k, 1, c);
        entries[at] = (c == 2 * k ? 1 : 0) - slopeRe * re - slopeIm * im;
        entries[at + 2] = (c == 2 * k + 1 ? 1 : 0) - slopeIm * re + slopeRe * im;
      }
    }
    return new Factors(pattern, entries);
  }

  /** One part of a port's voltage, for a unit of one part of a port's current. */
  private double impedance(int port, int part, int current) {
    return columns.entry(feed.ports().plus[port], part, current)
        - columns.entry(feed.ports().minus[port], part, current);
  }

  private void setSlope(int port, double[] unit) {
    double uRe = feed.across(x, port, 0);
    double uIm = feed.across(x, port, 1);
    double factor = -1 / (uRe * uRe + uIm * uIm);
    slopeRe = factor * (unit[2 * port] * uRe - unit[2 * port + 1] * uIm);
    slopeIm = factor * (unit[2 * port] * uIm + unit[2 * port + 1] * uRe);
  }

  /** Writes base + Z·i + bend·w at the support's first unknowns, which are the ports'. */
  private void combine(
      double @Nullable [] base, double[] i, double bend, double[] into, int count) {
    for (int s = 0; s < Math.min(count, support.length); s++) {
      for (int at = 2 * support[s]; at < 2 * support[s] + 2; at++) {
        into[at] = (base == null ? 0 : base[at]) + (bend == 0 ? 0 : bend * w[at]);
      }
      columns.addSolved(support[s], i, into);
    }
  }
}
