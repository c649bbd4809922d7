package io.headroom.grid.read.opendss.line;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Matrices;
import org.apache.commons.math3.complex.Complex;

/** Series impedance and shunt admittance per unit of length. */
record LineMatrices(ComplexMatrix ohms, ComplexMatrix siemens) {
  /** With the part that {@code rmatrix}, {@code xmatrix} or {@code cmatrix} gives replaced. */
  LineMatrices with(String property, double[][] part, double siemensPerNanofarad) {
    return switch (property) {
      case "rmatrix" ->
          new LineMatrices(
              ComplexMatrix.of(part.length, (i, j) -> new Complex(part[i][j], ohms.im(i, j))),
              siemens);
      case "xmatrix" ->
          new LineMatrices(
              ComplexMatrix.of(part.length, (i, j) -> new Complex(ohms.re(i, j), part[i][j])),
              siemens);
      default -> new LineMatrices(ohms, Matrices.of(part, new Complex(0, siemensPerNanofarad)));
    };
  }

  /** Without a conductor that is at ground all along. */
  LineMatrices grounded(int conductor) {
    return new LineMatrices(
        Matrices.without(Matrices.eliminated(ohms, conductor), conductor),
        Matrices.without(siemens, conductor));
  }
}
