package io.headroom.agent.cone;

import static io.headroom.protocol.cone.Layout.MULTIPLIER;
import static io.headroom.protocol.cone.Layout.PENALTY;
import static io.headroom.protocol.cone.Layout.RESIDUAL;
import static io.headroom.protocol.cone.Layout.REWARD;
import static io.headroom.protocol.cone.Layout.STATE;
import static io.headroom.protocol.cone.Layout.STIFFNESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.protocol.cone.ConeRule;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ConeKernelTest {
  private static final ConeRule FIXED = new ConeRule(ConeRule.Solver.SPECTRAL, false, 1);
  private static final ConeRule ADAPTIVE = new ConeRule(ConeRule.Solver.SPECTRAL, true, 1e-4);

  @Test
  void followsThePapersEquationsWithAFixedPenalty() {
    double[] start = state(10, 0);
    start[REWARD] = 1;
    double[] point = {1, 0.5, 0.3, 0.1, 0.2, 0};

    double[] after = step(FIXED, start, point);

    assertThat(after[0] * after[1])
        .isCloseTo(after[2] * after[2] + after[3] * after[3], within(1e-12));
    assertThat(after[4]).isCloseTo(0.2 + 1 / 10.0, within(1e-12));
    for (int j = 0; j < point.length; j++) {
      assertThat(after[MULTIPLIER + j]).isCloseTo(10 * (point[j] - after[j]), within(1e-12));
    }
    assertThat(after[PENALTY]).isEqualTo(10);
  }

  @Test
  void agreesWithAPointThatInventsNothing() {
    double[] point = {1, 0.25, 0.4, 0.3, 0.1, 0};

    double[] after = step(ADAPTIVE, state(1, 1), point);

    assertThat(Arrays.copyOf(after, point.length)).containsExactly(point, within(1e-12));
    assertThat(after[RESIDUAL]).isCloseTo(0, within(1e-15));
    assertThat(after[PENALTY]).isEqualTo(1);
    assertThat(after[STIFFNESS]).isEqualTo(1);
  }

  @Test
  void stiffensAcrossTheConeWhileASmallResidualStalls() {
    double[] point = {1, 0.01, 0, 0, 0, 0};

    double[] after = step(ADAPTIVE, step(ADAPTIVE, state(1, 1), point), point);

    assertThat(after[STIFFNESS]).isEqualTo(2);
    assertThat(after[PENALTY]).isEqualTo(1);
  }

  @Test
  void raisesItsPenaltyWhenTheMultiplierNeedsRoom() {
    double[] after = step(ADAPTIVE, state(1, 1), new double[] {1, 0.9, 0.1, 0, 0, 0});

    assertThat(after[PENALTY]).isEqualTo(4);
    assertThat(after[MULTIPLIER + 1]).isPositive();
  }

  private static double[] state(double penalty, double stiffness) {
    double[] state = new double[STATE];
    state[0] = 1;
    state[PENALTY] = penalty;
    state[STIFFNESS] = stiffness;
    state[RESIDUAL] = 1;
    return state;
  }

  private static double[] step(ConeRule rule, double[] state, double[] point) {
    double[] after = state.clone();
    new ConeKernel(rule, new SpectralRefinement()).step(point, 0, after);
    return after;
  }
}
