package io.headroom.grid.circuit.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

class FactorsTest {
  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void solvesAsADenseFactorizationDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(2, 14);
    int[] pivotRow = IntStream.range(0, size).toArray();
    int swapped = random.nextInt(size - 1);
    pivotRow[swapped] = swapped + 1;
    pivotRow[swapped + 1] = swapped;
    Rows.Builder places = new Rows.Builder();
    for (int k = 0; k < size; k++) {
      places.add(pivotRow[k], k, 0, 0);
      places.add(random.nextInt(size), random.nextInt(size), 0, 0);
      places.add(k, random.nextInt(size), 0, 0);
    }
    Rows shape = places.build(size, size);
    Pattern pattern = new Pattern(pivotRow, shape);
    double[] entries = new double[pattern.length()];
    RealMatrix dense = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    for (int row = 0; row < size; row++) {
      for (int e = shape.start[row]; e < shape.start[row + 1]; e++) {
        int column = shape.column[e];
        for (int part = 0; part < 4; part++) {
          boolean pivot = pivotRow[column] == row && part % 3 == 0;
          double value = pivot ? (random.nextBoolean() ? 12 : -12) : random.nextDouble(-1, 1);
          entries[pattern.place(row, column) + part] = value;
          dense.setEntry(2 * row + part / 2, 2 * column + part % 2, value);
        }
      }
    }
    Factors factors = new Factors(pattern, entries);
    double[] right = random.doubles(2L * size).toArray();
    double[] x = right.clone();
    double[] y = right.clone();
    factors.solve(x);
    factors.solveTransposed(y);

    assertThat(dense.operate(x)).containsExactly(right, within(1e-12));
    assertThat(dense.preMultiply(y)).containsExactly(right, within(1e-12));
    assertThat(factors.isNegative()).isEqualTo(new LUDecomposition(dense).getDeterminant() < 0);
  }
}
