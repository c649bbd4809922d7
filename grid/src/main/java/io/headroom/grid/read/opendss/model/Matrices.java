package io.headroom.grid.read.opendss.model;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.script.ScriptFault;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;

/** The algebra of elements' small impedance and admittance matrices. */
public final class Matrices {
  private Matrices() {}

  /** The matrix of phases that are alike, from its positive- and zero-sequence values. */
  public static ComplexMatrix balanced(int size, Complex positive, Complex zero) {
    Complex self = positive.multiply(2).add(zero).divide(3);
    Complex mutual = zero.subtract(positive).divide(3);
    return ComplexMatrix.of(size, (i, j) -> i == j ? self : mutual);
  }

  /** The same with a negative-sequence value of its own, which couples three phases only. */
  public static ComplexMatrix sequences(
      int size, Complex positive, Complex negative, Complex zero) {
    return ComplexMatrix.of(
        size,
        (i, j) -> {
          Complex turn = ComplexUtils.polar2Complex(1, (j - i) * 2 * Math.PI / 3);
          Complex sum = positive.multiply(turn).add(negative.multiply(turn.conjugate())).add(zero);
          return i == j || size == 3 ? sum.divide(3) : Complex.ZERO;
        });
  }

  /** The same value for each conductor, with no coupling. */
  public static ComplexMatrix diagonal(int size, Complex value) {
    return ComplexMatrix.of(size, (i, j) -> i == j ? value : Complex.ZERO);
  }

  /** A real matrix times a complex factor. */
  public static ComplexMatrix of(double[][] matrix, Complex factor) {
    return ComplexMatrix.of(matrix.length, (i, j) -> factor.multiply(matrix[i][j]));
  }

  /** The matrix with its real and imaginary parts each times a factor. */
  public static ComplexMatrix scaled(ComplexMatrix m, double real, double imaginary) {
    return ComplexMatrix.of(
        m.size(), (i, j) -> new Complex(m.re(i, j) * real, m.im(i, j) * imaginary));
  }

  /** The sum. */
  public static ComplexMatrix sum(ComplexMatrix a, ComplexMatrix b) {
    return ComplexMatrix.of(a.size(), (i, j) -> a.get(i, j).add(b.get(i, j)));
  }

  /** The inverse, of an impedance or an admittance that must have one. */
  public static ComplexMatrix inverse(ComplexMatrix m) {
    FieldMatrix<Complex> copy =
        new Array2DRowFieldMatrix<>(ComplexField.getInstance(), m.size(), m.size());
    for (int i = 0; i < m.size(); i++) {
      for (int j = 0; j < m.size(); j++) {
        // Adding 0 turns -0 into 0, which the search for a pivot tells apart.
        copy.setEntry(i, j, m.get(i, j).add(Complex.ZERO));
      }
    }
    FieldDecompositionSolver<Complex> solver = new FieldLUDecomposition<>(copy).getSolver();
    if (!solver.isNonSingular()) {
      throw new ScriptFault("its impedance is zero, or its matrix is singular");
    }
    return ComplexMatrix.of(solver.getInverse().getData());
  }

  /** Kron's elimination of one conductor, whose row and column become 0. */
  public static ComplexMatrix eliminated(ComplexMatrix m, int k) {
    Complex pivot = m.get(k, k);
    Complex inverse = pivot.abs() == 0 ? Complex.ZERO : pivot.reciprocal();
    return ComplexMatrix.of(
        m.size(),
        (i, j) ->
            i == k || j == k
                ? Complex.ZERO
                : m.get(i, j).subtract(m.get(i, k).multiply(m.get(k, j)).multiply(inverse)));
  }

  /** The matrix without one row and column. */
  public static ComplexMatrix without(ComplexMatrix m, int k) {
    return ComplexMatrix.of(m.size() - 1, (i, j) -> m.get(i < k ? i : i + 1, j < k ? j : j + 1));
  }

  /** The admittance over two terminals of one that lies between them. */
  public static ComplexMatrix between(ComplexMatrix y) {
    int n = y.size();
    return ComplexMatrix.of(
        2 * n, (i, j) -> y.get(i % n, j % n).multiply((i < n) == (j < n) ? 1.0 : -1.0));
  }

  /** The admittance over two terminals of one that lies from each to ground. */
  public static ComplexMatrix atBothEnds(ComplexMatrix y) {
    int n = y.size();
    return ComplexMatrix.of(
        2 * n, (i, j) -> (i < n) == (j < n) ? y.get(i % n, j % n) : Complex.ZERO);
  }

  /** The admittance of equal legs, each from a conductor to the next. */
  public static ComplexMatrix delta(int conductors, int legs, Complex y) {
    double[][] pattern = new double[conductors][conductors];
    for (int i = 0; i < legs; i++) {
      int j = (i + 1) % conductors;
      pattern[i][i]++;
      pattern[j][j]++;
      pattern[i][j]--;
      pattern[j][i]--;
    }
    return of(pattern, y);
  }

  /** Refuses a matrix that values out of all range have spoilt. */
  public static void requireFinite(ComplexMatrix m) {
    for (int i = 0; i < m.size(); i++) {
      for (int j = 0; j < m.size(); j++) {
        if (!Double.isFinite(m.re(i, j) + m.im(i, j))) {
          throw new ScriptFault("its values give no finite impedance");
        }
      }
    }
  }
}
