package io.headroom.coordinator.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.protocol.Message;
import io.headroom.protocol.Widths;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartTest {
  @Test
  void partsOfAnyWidthsFitAFrameAndCarryEveryNumberOnce() {
    Random random = new Random(1);
    int[] points = random.ints(5000, 0, 90).toArray();
    Widths widths = Widths.of(points, random.ints(5000, 0, 200).toArray());
    double[] states = random.doubles(widths.states()).toArray();
    double[] carried = new double[states.length];

    for (Part part : Part.divide(1, List.of("a", "b"), random.ints(5000, 0, 2).toArray(), widths)) {
      assertThat(Arrays.stream(part.agents).mapToLong(widths::bytes).sum())
          .isBetween(Message.MAX_PART_BYTES / 2L, (long) Message.MAX_PART_BYTES);
      part.scatter(part.states(states), carried);
    }

    assertThat(carried).isEqualTo(states);
  }

  @Test
  void agentsWithoutNumbersAreStillBoundedInCount() {
    assertThat(sizes(Widths.uniform(2500, 0, 0))).containsExactly(834, 833, 833);
  }

  @Test
  void anAgentWiderThanAPartTravelsAlone() {
    assertThat(sizes(Widths.of(new int[] {1, 30_000, 1}, new int[3]))).containsExactly(1, 1, 1);
  }

  private static IntStream sizes(Widths widths) {
    return Part.divide(1, List.of("a"), new int[widths.agents()], widths).stream()
        .mapToInt(part -> part.agents.length);
  }
}
