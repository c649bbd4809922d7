package io.headroom.scs;

import java.util.Arrays;

/** The variables x, the duals y and the slacks s of a {@link Problem}. */
public record Iterate(double[] x, double[] y, double[] s) {
  /** False for a certificate or a failure, which SCS marks with NaN. */
  public boolean finite() {
    return finite(x) && finite(y) && finite(s);
  }

  private static boolean finite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
