package io.headroom.grid.read;

import io.headroom.grid.file.Faults;
import io.headroom.grid.read.matlab.Matrix;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What pandapower's to_mpc stores beside the branch matrix, since MATPOWER has no column for it:
 * each branch's shunt conductance, and how far its to end's shunts differ from its from end's.
 */
final class BranchExtras {
  /** Which of pandapower's branches are in the matrix. The vectors have a value for each of all. */
  static final String KEPT = "internal.branch_is";

  static final List<String> FIELDS =
      List.of("branch_g", "branch_g_asym", "branch_b_asym", "branch_r_asym", "branch_x_asym", KEPT);

  final double[] g;
  final double[] moreToG;
  final double[] moreToB;

  BranchExtras(String file, Map<String, Matrix> fields, int branches, Faults faults) {
    g = vector(file, fields, "branch_g", branches, faults);
    moreToG = vector(file, fields, "branch_g_asym", branches, faults);
    moreToB = vector(file, fields, "branch_b_asym", branches, faults);
    for (String field : List.of("branch_r_asym", "branch_x_asym")) {
      double[] skew = vector(file, fields, field, branches, faults);
      if (IntStream.range(0, branches).anyMatch(row -> skew[row] != 0)) {
        faults.add(
            file, field + " gives an impedance that differs by direction, which is not supported");
      }
    }
  }

  private static double[] vector(
      String file, Map<String, Matrix> fields, String field, int branches, Faults faults) {
    Matrix all = fields.get(field);
    if (all == null || all.size() == 0) {
      return new double[branches];
    }
    Matrix kept = fields.get(KEPT);
    boolean sifted = all.size() != branches && kept != null && kept.size() == all.size();
    double[] values =
        IntStream.range(0, all.size())
            .filter(i -> kept == null || !sifted || at(kept, i) != 0)
            .mapToDouble(i -> at(all, i))
            .toArray();
    if (values.length != branches
        || IntStream.range(0, branches).anyMatch(i -> !Double.isFinite(values[i]))) {
      faults.add(
          file,
          "%s needs one finite number for each of the %d branches".formatted(field, branches));
      return new double[branches];
    }
    return values;
  }

  private static double at(Matrix vector, int index) {
    return vector.get(index % vector.rows(), index / vector.rows());
  }
}
