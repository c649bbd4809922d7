package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A block or a source in per unit, as a small dense matrix. Its first rows are the currents into
 * its conductors. Where its series impedance is near zero, the currents through that are unknowns
 * of their own, and their rows follow: a·V₁ − V₂ − Z·I = 0.
 */
public final class UnitMatrix {
  /** The power base of all per-unit values, so that a power in per unit is one in MW. */
  public static final double BASE_VA = 1e6;

  private static final double LEAST_IMPEDANCE_PU = 1e-14;

  /** Its ends. A source's back comes first. */
  public final List<Terminal> terminals;

  public final int conductors;

  /** The conductors and then the currents of its own. */
  public final int size;

  /** The unknown of each; −1 for ground. The layout fills it in. */
  public final int[] unknown;

  private final double[] baseVolts;
  private final double[] entries;

  private UnitMatrix(List<Terminal> terminals, double[] baseVolts, int[] unknown) {
    this.terminals = terminals;
    this.baseVolts = baseVolts;
    this.unknown = unknown;
    conductors = baseVolts.length;
    size = unknown.length;
    entries = new double[2 * size * size];
  }

  /** A block's stamp. A series admittance above the given one counts as a near-zero impedance. */
  static UnitMatrix of(Block block, double[] busVolts, double stiffPu) {
    double[] bases = bases(block.terminals(), busVolts);
    UnitMatrix stamp =
        block.series().isPresent()
            ? series(block.terminals(), bases, block.series().get(), stiffPu)
            : new UnitMatrix(block.terminals(), bases, new int[bases.length]);
    stamp.add(block.admittance(), 1);
    return stamp;
  }

  /** A source's stamp, whose own currents are those that it supplies. */
  static UnitMatrix of(VoltageSource source, double[] busVolts) {
    List<Terminal> terminals = List.of(source.back(), source.at());
    return series(terminals, bases(terminals, busVolts), Block.Series.of(source.ohms()), 0);
  }

  /** The same with one admittance in siemens taken out, and another put in. */
  public UnitMatrix replacing(ComplexMatrix old, ComplexMatrix siemens) {
    UnitMatrix other = new UnitMatrix(terminals, baseVolts, unknown);
    System.arraycopy(entries, 0, other.entries, 0, entries.length);
    other.add(old, -1);
    other.add(siemens, 1);
    return other;
  }

  /** An entry's real part. */
  public double re(int row, int column) {
    return entries[2 * (row * size + column)];
  }

  /** An entry's imaginary part. */
  public double im(int row, int column) {
    return entries[2 * (row * size + column) + 1];
  }

  /** An entry's magnitude. */
  public double abs(int row, int column) {
    return Math.sqrt(re(row, column) * re(row, column) + im(row, column) * im(row, column));
  }

  /** The current into a conductor, in per unit. */
  public Complex current(int conductor, double[] x) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < size; j++) {
      int at = 2 * unknown[j];
      if (at >= 0) {
        re += re(conductor, j) * x[at] - im(conductor, j) * x[at + 1];
        im += re(conductor, j) * x[at + 1] + im(conductor, j) * x[at];
      }
    }
    return new Complex(re, im);
  }

  /** The power into a terminal, in MW and Mvar. */
  public Complex power(int terminal, double[] x) {
    Complex sum = Complex.ZERO;
    for (int i = first(terminal); i < first(terminal + 1); i++) {
      if (unknown[i] >= 0) {
        Complex volts = new Complex(x[2 * unknown[i]], x[2 * unknown[i] + 1]);
        sum = sum.add(volts.multiply(current(i, x).conjugate()));
      }
    }
    return sum;
  }

  /** The position of a terminal's first conductor, or past the last terminal the count of all. */
  public int first(int terminal) {
    int first = 0;
    for (int t = 0; t < terminal; t++) {
      first += terminals.get(t).nodes().size();
    }
    return first;
  }

  /** The amperes of 1 p.u. in a conductor. */
  public double baseAmps(int conductor) {
    return BASE_VA / baseVolts[conductor];
  }

  /** Adds one of its rows, times re + j·im, to a row of a matrix. */
  public void addRow(int own, double re, double im, Rows.Builder into, int row) {
    for (int j = 0; j < size; j++) {
      into.add(
          row, unknown[j], re * re(own, j) - im * im(own, j), re * im(own, j) + im * re(own, j));
    }
  }

  /** Gives each current of its own some impedance, so that a loop of switches shares it evenly. */
  void avoidShorts() {
    for (int i = conductors; i < size; i++) {
      if (abs(i, i) < LEAST_IMPEDANCE_PU) {
        add(i, i, 0, -LEAST_IMPEDANCE_PU);
      }
    }
  }

  /** Adds it to the network's matrix. */
  void addTo(Rows.Builder matrix, double factor) {
    for (int i = 0; i < size; i++) {
      addRow(i, factor, 0, matrix, unknown[i]);
    }
  }

  /** Adds the form whose real part is its loss: Vᴴ·Y·V, and Iᴴ·Z·I for currents of its own. */
  void addLosses(Rows.Builder form, double factor) {
    for (int i = 0; i < size; i++) {
      boolean own = i >= conductors;
      double signed = own ? -factor : factor;
      for (int j = own ? conductors : 0; j < (own ? size : conductors); j++) {
        form.add(unknown[i], unknown[j], signed * re(i, j), signed * im(i, j));
      }
    }
  }

  private static double[] bases(List<Terminal> terminals, double[] busVolts) {
    double[] bases = new double[0];
    for (Terminal terminal : terminals) {
      int first = bases.length;
      bases = Arrays.copyOf(bases, first + terminal.nodes().size());
      Arrays.fill(bases, first, bases.length, busVolts[terminal.bus()]);
    }
    return bases;
  }

  private static UnitMatrix series(
      List<Terminal> terminals, double[] bases, Block.Series series, double stiffPu) {
    int n = series.ohms().size();
    Complex ratio = series.ratio().reciprocal().multiply(bases[0] / bases[n]);
    double baseOhms = bases[n] * bases[n] / BASE_VA;
    ComplexMatrix siemens =
        series.ohms().inverse().filter(y -> y.largest() * baseOhms < stiffPu).orElse(null);
    UnitMatrix stamp = new UnitMatrix(terminals, bases, new int[siemens == null ? 3 * n : 2 * n]);
    if (siemens == null) {
      stamp.addCurrents(series.ohms(), baseOhms, ratio.getReal(), ratio.getImaginary());
    } else {
      stamp.addSeries(siemens, baseOhms, ratio.getReal(), ratio.getImaginary());
    }
    return stamp;
  }

  private void addCurrents(ComplexMatrix ohms, double baseOhms, double aRe, double aIm) {
    int n = ohms.size();
    for (int i = 0; i < n; i++) {
      add(i, 2 * n + i, aRe, -aIm);
      add(n + i, 2 * n + i, -1, 0);
      add(2 * n + i, i, aRe, aIm);
      add(2 * n + i, n + i, -1, 0);
      for (int j = 0; j < n; j++) {
        add(2 * n + i, 2 * n + j, -ohms.re(i, j) / baseOhms, -ohms.im(i, j) / baseOhms);
      }
    }
  }

  private void addSeries(ComplexMatrix siemens, double baseOhms, double aRe, double aIm) {
    int n = siemens.size();
    double squared = aRe * aRe + aIm * aIm;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double g = siemens.re(i, j) * baseOhms;
        double b = siemens.im(i, j) * baseOhms;
        add(i, j, squared * g, squared * b);
        add(i, n + j, -aRe * g - aIm * b, aIm * g - aRe * b);
        add(n + i, j, aIm * b - aRe * g, -aRe * b - aIm * g);
        add(n + i, n + j, g, b);
      }
    }
  }

  private void add(ComplexMatrix siemens, double factor) {
    for (int i = 0; i < conductors; i++) {
      for (int j = 0; j < conductors; j++) {
        double perUnit = factor * baseVolts[i] * baseVolts[j] / BASE_VA;
        add(i, j, siemens.re(i, j) * perUnit, siemens.im(i, j) * perUnit);
      }
    }
  }

  private void add(int row, int column, double re, double im) {
    entries[2 * (row * size + column)] += re;
    entries[2 * (row * size + column) + 1] += im;
  }
}
