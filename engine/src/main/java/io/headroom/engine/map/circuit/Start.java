package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Watched;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.circuit.model.Gauges;
import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;

/** The flow that a search starts from, with all that the climbs at its places share. */
final class Start {
  final CircuitPoint point;
  final Gauges gauges;
  final Guards guards;
  final double[] x;

  /** The Jacobian's factors. */
  final Factors factors;

  /** The magnitudes' complex values. */
  final double[] magnitudes;

  /** By gauge, a change that breaks no guard on the way; 0 or infinity for a power. */
  final double[] safeChange;

  /** Each unknown's row has a column for each gauge whose first unknown it is. */
  final Rows gaugesAt;

  /** For each port: u, |u|, and what it draws with its derivative. */
  private final double[] tangents;

  /** A gauge may stray from the straight line to its value in a sweep. */
  private static final double SAFE_SHARE = 0.8;

  private static final int PER_PORT = 3 + Ports.DRAWN;

  /** A load that comes this near the end of its piece, as at a limit there, has not left it. */
  private static final double SHORT_OF_END = 1e-4;

  private final Ports ports;

  Start(CircuitPoint point, Watched watched) {
    this.point = point;
    gauges = point.model().gauges();
    guards = new Guards(point, watched);
    x = point.x();
    factors = point.jacobian();
    magnitudes = gauges.magnitudes().times(x);
    safeChange = new double[gauges.list().size()];
    Rows.Builder owners = new Rows.Builder();
    for (int gauge = 0; gauge < safeChange.length; gauge++) {
      safeChange[gauge] = SAFE_SHARE * guards.margin(gauge, point.values()[gauge]);
      owners.add(gauges.firstUnknown(gauge), gauge, 0, 0);
    }
    gaugesAt = owners.build(factors.pattern.size, safeChange.length);
    ports = point.ports();

    tangents = new double[PER_PORT * ports.count()];
    double[] drawn = new double[Ports.DRAWN];
    for (int k = 0, at = 0; k < ports.count(); k++, at += PER_PORT) {
      double re = Ports.across(x, ports.plus[k], ports.minus[k], 0);
      double im = Ports.across(x, ports.plus[k], ports.minus[k], 1);
      ports.draw(k, -1, re, im, drawn);
      tangents[at] = re;
      tangents[at + 1] = im;
      tangents[at + 2] = Math.sqrt(re * re + im * im);
      System.arraycopy(drawn, 0, tangents, at + 3, Ports.DRAWN);
    }
  }

  /** Writes what the ports feed in beyond their tangents, after a change of x. */
  void remainder(double[] change, double[] into) {
    Arrays.fill(into, 0);
    double[] drawn = new double[Ports.DRAWN];
    for (int k = 0; k < ports.count(); k++) {
      addRemainder(k, change, drawn, into);
    }
  }

  private void addRemainder(int k, double[] change, double[] drawn, double[] into) {
    double[] t = tangents;
    int at = PER_PORT * k;
    double dRe = Ports.across(change, ports.plus[k], ports.minus[k], 0);
    double dIm = Ports.across(change, ports.plus[k], ports.minus[k], 1);
    double re = t[at] + dRe;
    double im = t[at + 1] + dIm;
    double magnitude = Math.sqrt(re * re + im * im);
    ports.draw(
        k, ports.piece(k, magnitude + SHORT_OF_END * (t[at + 2] - magnitude)), re, im, drawn);
    Ports.addCurrent(
        into,
        ports.plus[k],
        ports.minus[k],
        t[at + 3] + t[at + 5] * dRe + t[at + 6] * dIm - drawn[0],
        t[at + 4] + t[at + 7] * dRe + t[at + 8] * dIm - drawn[1]);
  }
}
