package io.headroom.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.engine.Headroom;
import io.headroom.engine.Risk;
import io.headroom.engine.map.RandomFeeders;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.testkit.Folders;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalsTest {
  private static final Study IEEE33 =
      Study.of(Inputs.feeder(Folders.project("examples/ieee33.m")), List.of()).withLoadScale(0.3);

  @Property(tries = 40, seed = "15", shrinking = ShrinkingMode.OFF)
  void stridesEndWhereAPowerFlowAfterEveryRoofDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = Study.of(RandomFeeders.next(random), List.of()).withLoadScale(0.3);
    Assume.that(keeps(study));
    assertLikeSingleSteps(study, random.nextDouble(0.1, 0.8), 5);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.25", "0.6, 0.45"})
  void stridesEndWhereSingleStepsDoOnAnUnbalancedFeeder(double loadScale, double siteMw) {
    Study study =
        Study.of(Inputs.feeder(Folders.project("examples/ieee13.dss")), List.of())
            .withLoadScale(loadScale)
            .withExistingViolationsHeld(true);
    assertLikeSingleSteps(study, siteMw, 15);
  }

  @Test
  void theSameSeedGivesTheSameSamplesAndAnotherOthers() {
    Risk risk = Risk.of(IEEE33, 0.25, 50, 7);
    assertThat(Risk.of(IEEE33, 0.25, 50, 7).samples()).isEqualTo(risk.samples());
    assertThat(Risk.of(IEEE33, 0.25, 50, 8).samples()).isNotEqualTo(risk.samples());
    List<Integer> sorted = risk.samples().stream().map(Risk.Sample::roofs).sorted().toList();
    assertThat(DoubleStream.of(5, 50, 95).map(risk::percentileMw))
        .containsExactly(0.25 * sorted.get(2), 0.25 * sorted.get(24), 0.25 * sorted.get(47));
  }

  @Test
  void aSagThatTheRoofsMendDoesNotEndASample() {
    Risk risk = Risk.of(IEEE33.withLoadScale(1), 0.05, 20, 1);
    assertThat(risk.before().violations()).isNotEmpty();
    assertThat(risk.shareUnlimited()).isEqualTo(1);
  }

  private static void assertLikeSingleSteps(Study study, double siteMw, int samples) {
    Set<String> fed =
        Headroom.flow(study).buses().stream()
            .filter(bus -> bus.upstream().isPresent())
            .map(BusFlow::bus)
            .collect(Collectors.toSet());
    List<Bus> loaded =
        study.feeder().buses().stream()
            .filter(bus -> bus.loadMw() > 0 && fed.contains(bus.id()))
            .toList();
    Arrivals arrivals = new Arrivals(Models.of(study), siteMw);
    for (int sample = 0; sample < samples; sample++) {
      int[] order = arrivals.order(sample);
      List<Site> roofs =
          Arrays.stream(order).mapToObj(i -> Site.at(loaded.get(i).id(), siteMw)).toList();
      int kept = 0;
      while (kept < roofs.size() && keeps(study.withSites(roofs.subList(0, kept + 1)))) {
        kept++;
      }
      assertThat(arrivals.run(order).roofs()).isEqualTo(kept);
    }
  }

  private static boolean keeps(Study study) {
    try {
      return Headroom.flow(study).violations().isEmpty();
    } catch (InputException collapse) {
      return false;
    }
  }
}
