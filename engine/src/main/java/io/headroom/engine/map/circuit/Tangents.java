package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Rows;

/** The ports' tangents at the start, and what the ports feed in beyond them. */
final class Tangents {
  /** For each port: u, |u|, and what it draws with its derivative. */
  private static final int PER_PORT = 3 + Ports.DRAWN;

  /** A load that comes this near the end of its piece, as at a limit there, has not left it. */
  private static final double SHORT_OF_END = 1e-4;

  final Ports ports;

  /** Each bus's row has a column for each port there. */
  final Rows portsAt;

  private final int[] pivotRow;
  private final double[] tangents;

  Tangents(Unknowns layout, Ports ports, double[] x) {
    this.ports = ports;
    pivotRow = layout.pattern.pivotRow;
    tangents = new double[PER_PORT * ports.count()];
    double[] drawn = new double[Ports.DRAWN];
    Rows.Builder places = new Rows.Builder();
    for (int k = 0, at = 0; k < ports.count(); k++, at += PER_PORT) {
      double re = Ports.across(x, ports.plus[k], ports.minus[k], 0);
      double im = Ports.across(x, ports.plus[k], ports.minus[k], 1);
      ports.draw(k, -1, re, im, drawn);
      tangents[at] = re;
      tangents[at + 1] = im;
      tangents[at + 2] = Math.sqrt(re * re + im * im);
      System.arraycopy(drawn, 0, tangents, at + 3, Ports.DRAWN);
      if (ports.plus[k] != ports.minus[k] && (ports.pMw[k] != 0 || ports.qMvar[k] != 0)) {
        places.add(layout.bus(Math.max(ports.plus[k], ports.minus[k])), k, 0, 0);
      }
    }
    portsAt = places.build(layout.tree.parent.length, ports.count());
  }

  /** A port's |u|. */
  double magnitude(int port) {
    return tangents[PER_PORT * port + 2];
  }

  /** Adds the remainder of a bus's ports after a change of x, in the pivots' order. */
  void addRemainder(int bus, double[] change, double[] drawn, double[] into) {
    for (int e = portsAt.start[bus]; e < portsAt.start[bus + 1]; e++) {
      int k = portsAt.column[e];
      double dRe = Ports.across(change, ports.plus[k], ports.minus[k], 0);
      double dIm = Ports.across(change, ports.plus[k], ports.minus[k], 1);
      add(k, dRe, dIm, SHORT_OF_END, drawn, into);
    }
  }

  /** The same with each u grown by the share a + jb, and each port on the piece that it is on. */
  void addRemainder(int bus, double a, double b, double[] drawn, double[] into) {
    for (int e = portsAt.start[bus]; e < portsAt.start[bus + 1]; e++) {
      int k = portsAt.column[e];
      double re = tangents[PER_PORT * k];
      double im = tangents[PER_PORT * k + 1];
      add(k, a * re - b * im, a * im + b * re, 1, drawn, into);
    }
  }

  private void add(int k, double dRe, double dIm, double shortfall, double[] drawn, double[] into) {
    double[] t = tangents;
    int at = PER_PORT * k;
    double re = t[at] + dRe;
    double im = t[at + 1] + dIm;
    double magnitude = Math.sqrt(re * re + im * im);
    ports.draw(k, ports.piece(k, magnitude + shortfall * (t[at + 2] - magnitude)), re, im, drawn);
    Ports.addCurrent(
        into,
        ports.plus[k] < 0 ? -1 : pivotRow[ports.plus[k]],
        ports.minus[k] < 0 ? -1 : pivotRow[ports.minus[k]],
        t[at + 3] + t[at + 5] * dRe + t[at + 6] * dIm - drawn[0],
        t[at + 4] + t[at + 7] * dRe + t[at + 8] * dIm - drawn[1]);
  }
}
