package io.headroom.grid;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class FeederTest {
  @Test
  void aFeederBuiltInCodeIsRefusedWithEveryFault() {
    List<Bus> buses = List.of(Bus.withLoad("a", 0, 0), Bus.withLoad("a", Double.NaN, 0));
    List<Branch> branches =
        List.of(Branch.line("x", 0, 2, 0.1, 0.1, 1), Branch.line("x", 0, 1, Double.NaN, 0.1, -1));
    assertThatThrownBy(() -> Feeder.of("mine", 0, buses, branches, List.of(new Source(-1, 0, 0))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "mine: the power base",
            "bus a: another bus has this identifier",
            "bus a: a power is not a finite number",
            "branch x: it is at position 2",
            "branch x: another branch has this identifier",
            "branch x: its impedance",
            "a rating of 0 or more",
            "source 0: it is at position -1",
            "source 0: it needs a voltage");
  }
}
