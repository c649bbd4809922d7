package io.headroom.coordinator.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalesTest {
  @ParameterizedTest
  @ValueSource(ints = {10, 20_000})
  void cuttingALineIntoSectionsLeavesItsPenaltyTheSame(int sections) {
    List<Bus> buses =
        IntStream.rangeClosed(0, sections).mapToObj(i -> Bus.withLoad("" + i, 0, 0)).toList();
    List<Branch> branches =
        IntStream.range(0, sections)
            .mapToObj(i -> Branch.line("" + i, i, i + 1, 0.03 / sections, 0.04 / sections, 0))
            .toList();
    Feeder line = Feeder.of("line", 1, buses, branches, List.of(new Source(0, 1, 0)));

    Scales scales = new ConeProgram(Study.of(line, List.of(Site.at("" + sections, 1)))).scales;

    assertThat(Arrays.stream(scales.impedance).sum()).isCloseTo(0.05, withinPercentage(0.1));
  }
}
