package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Matrices;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A transformer's admittance at any taps: Y = Aᵀ·Y₁·A for each phase, where A gives each winding's
 * voltage over its tapped rating, plus what grounds the conductors.
 *
 * @param oneVolt Y₁: one phase's admittance between the windings, as if each were rated 1 V
 * @param ratedVolts by winding
 * @param coils by phase and winding
 * @param grounding by conductor, in siemens
 */
record Coils(
    ComplexMatrix oneVolt,
    List<Double> ratedVolts,
    List<List<Coil>> coils,
    List<Complex> grounding) {

  /** The conductors at a coil's ends, among all of the transformer's. */
  record Coil(int plus, int minus) {}

  /** Y₁ from the short-circuit impedances between each two windings, at 1 V. */
  static ComplexMatrix oneVolt(ComplexMatrix shortCircuit, Complex core) {
    // With winding 1 as the reference, Z(i,j) = (Z₁ᵢ + Z₁ⱼ − Zᵢⱼ)/2.
    int others = shortCircuit.size() - 1;
    ComplexMatrix y =
        Matrices.inverse(
            ComplexMatrix.of(
                others,
                (i, j) ->
                    shortCircuit
                        .get(0, i + 1)
                        .add(shortCircuit.get(0, j + 1))
                        .subtract(shortCircuit.get(i + 1, j + 1))
                        .divide(2)));
    return ComplexMatrix.of(
        others + 1,
        (i, j) -> {
          Complex sum = i == 1 && j == 1 ? core : Complex.ZERO;
          for (int k = 0; k < others; k++) {
            for (int l = 0; l < others; l++) {
              sum = sum.add(y.get(k, l).multiply(incidence(i, k) * incidence(j, l)));
            }
          }
          return sum;
        });
  }

  private static int incidence(int winding, int other) {
    return winding == 0 ? -1 : winding == other + 1 ? 1 : 0;
  }

  ComplexMatrix admittance(List<Double> taps) {
    int size = grounding.size();
    double[][] re = new double[size][size];
    double[][] im = new double[size][size];
    for (List<Coil> phase : coils) {
      for (int i = 0; i < phase.size(); i++) {
        for (int j = 0; j < phase.size(); j++) {
          double voltsSquared = ratedVolts.get(i) * taps.get(i) * (ratedVolts.get(j) * taps.get(j));
          couple(re, phase.get(i), phase.get(j), oneVolt.re(i, j) / voltsSquared);
          couple(im, phase.get(i), phase.get(j), oneVolt.im(i, j) / voltsSquared);
        }
      }
    }
    return ComplexMatrix.of(
        size,
        (i, j) -> new Complex(re[i][j], im[i][j]).add(i == j ? grounding.get(i) : Complex.ZERO));
  }

  private static void couple(double[][] part, Coil a, Coil b, double siemens) {
    part[a.plus()][b.plus()] += siemens;
    part[a.minus()][b.minus()] += siemens;
    part[a.plus()][b.minus()] -= siemens;
    part[a.minus()][b.plus()] -= siemens;
  }
}
