package io.headroom.grid.read.matlab;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that MATPOWER's idx functions give to types and columns, in the order returned. */
final class ColumnNames {
  static final List<String> FUNCTIONS = List.of("idx_bus", "idx_brch", "idx_gen", "idx_cost");

  /** A name's value is one more than the last one's, unless it is stated. */
  private static final String BUS =
      "PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
          + " LAM_P LAM_Q MU_VMAX MU_VMIN";

  private static final String BRANCH =
      "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS"
          + " PF=14 QF PT QT MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX";
  private static final String GEN =
      "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
          + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF";
  private static final String COST = "PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST";

  private ColumnNames() {}

  /** Defines a function's outputs under the caller's names or, with null, under their own. */
  static void define(String function, @Nullable List<String> names, Workspace workspace) {
    String[] outputs =
        List.of(BUS, BRANCH, GEN, COST).get(FUNCTIONS.indexOf(function)).split(" ", -1);
    if (names != null && names.size() > outputs.length) {
      throw new ScriptFault(function + " gives only " + outputs.length + " values");
    }
    int value = 0;
    for (int i = 0; i < (names == null ? outputs.length : names.size()); i++) {
      String[] output = outputs[i].split("=", -1);
      value = output.length > 1 ? Integer.parseInt(output[1]) : value + 1;
      workspace.put(names == null ? output[0] : names.get(i), Matrix.of(value));
    }
  }
}
