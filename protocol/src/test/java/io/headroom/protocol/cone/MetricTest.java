package io.headroom.protocol.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class MetricTest {
  @Property(tries = 200, seed = "1")
  void keepsTheConeAndTheValueOfAMultiplier(
      @ForAll long seed, @ForAll @DoubleRange(min = 1, max = 32) double stiffness) {
    double[] numbers = new Random(seed).doubles(10, -3, 3).toArray();
    Metric metric = new Metric(numbers[8], numbers[9], stiffness);
    double[] moved = numbers.clone();

    metric.enter(moved, 0);
    metric.enterMultiplier(moved, 4);
    assertThat(cone(moved)).isCloseTo(cone(numbers), within(1e-9));
    assertThat(paid(moved)).isCloseTo(paid(numbers), within(1e-9));

    metric.leave(moved, 0);
    metric.leaveMultiplier(moved, 4);
    assertThat(moved).containsExactly(numbers, within(1e-9));
  }

  private static double cone(double[] x) {
    return x[0] * x[1] - x[2] * x[2] - x[3] * x[3];
  }

  private static double paid(double[] x) {
    return x[0] * x[4] + x[1] * x[5] + x[2] * x[6] + x[3] * x[7];
  }
}
