package io.headroom.grid.read;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The textbook power flow, by Newton's method on the currents of MATPOWER's branch model. It works
 * on a case's own matrices, and shares nothing with the readers or the tree's power flow.
 */
final class DenseFlow {
  private final Case data;
  private final int size;

  /** Each bus's magnitude, then each bus's angle. */
  private RealVector state;

  /** Needs a start within some 60 degrees of each bus's angle, in the order of the buses. */
  DenseFlow(Case data, double... startDegrees) {
    this.data = data;
    size = data.buses.size();
    state = new ArrayRealVector(2 * size, 1);
    double[] degrees = Arrays.copyOf(startDegrees, size);
    IntStream.range(0, size).forEach(i -> state.setEntry(size + i, Math.toRadians(degrees[i])));
    for (int step = 0; mismatch(state).getLInfNorm() > 1e-12; step++) {
      if (step == 30) {
        throw new AssertionError("the reference flow does not converge");
      }
      state = state.subtract(new LUDecomposition(jacobian()).getSolver().solve(mismatch(state)));
    }
  }

  Complex voltage(double bus) {
    return voltage(state, position(bus));
  }

  /** The larger terminal current of a row of the branch matrix, as MVA at 1 p.u. */
  double currentMva(int row) {
    Complex[] currents = currents(state, data.branches.get(row));
    return Math.max(currents[0].abs(), currents[1].abs()) * Case.BASE_MVA;
  }

  private RealMatrix jacobian() {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    for (int j = 0; j < 2 * size; j++) {
      RealVector moved = state.copy();
      moved.addToEntry(j, 1e-7);
      jacobian.setColumnVector(j, mismatch(moved).subtract(mismatch(state)).mapDivide(1e-7));
    }
    return jacobian;
  }

  private RealVector mismatch(RealVector at) {
    Complex[] drawn = new Complex[size];
    for (int i = 0; i < size; i++) {
      double[] bus = data.buses.get(i);
      double v = Math.pow(at.getEntry(i), 2);
      drawn[i] = new Complex(bus[2] + bus[4] * v, bus[3] - bus[5] * v).divide(Case.BASE_MVA);
    }
    for (double[] branch : data.branches) {
      Complex[] currents = currents(at, branch);
      for (int end = 0; end < 2; end++) {
        int i = position(branch[end]);
        drawn[i] = drawn[i].add(voltage(at, i).multiply(currents[end].conjugate()));
      }
    }
    double[] held = new double[size];
    for (double[] gen : data.gens) {
      int i = position(gen[0]);
      if (gen[7] > 0) {
        drawn[i] = drawn[i].subtract(new Complex(gen[1], gen[2]).divide(Case.BASE_MVA));
        held[i] = data.buses.get(i)[1] > 1 ? gen[5] : 0;
      }
    }
    RealVector mismatch = new ArrayRealVector(2 * size);
    for (int i = 0; i < size; i++) {
      boolean source = held[i] > 0 && data.buses.get(i)[1] == 3;
      mismatch.setEntry(i, held[i] > 0 ? at.getEntry(i) - held[i] : drawn[i].getImaginary());
      mismatch.setEntry(size + i, source ? at.getEntry(size + i) : drawn[i].getReal());
    }
    return mismatch;
  }

  private Complex[] currents(RealVector at, double[] branch) {
    Complex tap =
        ComplexUtils.polar2Complex(branch[8] == 0 ? 1 : branch[8], Math.toRadians(branch[9]));
    Complex from = voltage(at, position(branch[0])).divide(tap);
    Complex to = voltage(at, position(branch[1]));
    Complex series = from.subtract(to).divide(new Complex(branch[2], branch[3]));
    Complex charging = new Complex(0, branch[4] / 2);
    return new Complex[] {
      series.add(from.multiply(charging)).divide(tap.conjugate()).multiply(branch[10]),
      to.multiply(charging).subtract(series).multiply(branch[10])
    };
  }

  private Complex voltage(RealVector at, int position) {
    return ComplexUtils.polar2Complex(at.getEntry(position), at.getEntry(size + position));
  }

  private int position(double bus) {
    return IntStream.range(0, size)
        .filter(i -> data.buses.get(i)[0] == bus)
        .findFirst()
        .orElseThrow();
  }
}
