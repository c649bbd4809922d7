package io.headroom.engine.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.engine.BusCapacity;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.testkit.Folders;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapOptionsTest {
  private static final Study STUDY =
      Study.of(Inputs.feeder(Folders.project("examples/ieee33.m")), List.of())
          .withLoadScale(0.3)
          .withDefaultRating(4);
  private static final MapOptions PV = MapOptions.of(MapOptions.Kind.PV);

  @Test
  void eachCriterionIsTheMapWithThatLimitAlone() {
    List<BusCapacity> all =
        CapacityMap.of(
                STUDY, PV.withMaxVoltageChange(0.03).withMaxReverseFlow(1).withCriteria(true))
            .buses();
    Study unrated = STUDY.withDefaultRating(Double.POSITIVE_INFINITY);
    Study free = unrated.withVmin(0).withVmax(2);
    Map<BusCapacity.Criterion, CapacityMap> alone =
        Map.of(
            BusCapacity.Criterion.VOLTAGE, CapacityMap.of(unrated),
            BusCapacity.Criterion.THERMAL, CapacityMap.of(STUDY.withVmin(0).withVmax(2)),
            BusCapacity.Criterion.VOLTAGE_CHANGE,
                CapacityMap.of(free, PV.withMaxVoltageChange(0.03)),
            BusCapacity.Criterion.REVERSE_FLOW, CapacityMap.of(free, PV.withMaxReverseFlow(1)));
    for (int i = 0; i < all.size(); i++) {
      BusCapacity bus = all.get(i);
      for (var one : alone.entrySet()) {
        assertThat(bus.byLimitMw().get(one.getKey()))
            .isCloseTo(one.getValue().buses().get(i).capacityMw(), withinPercentage(1e-3));
      }
      assertThat(bus.capacityMw())
          .isCloseTo(Collections.min(bus.byLimitMw().values()), withinPercentage(1e-3));
    }
  }

  @Test
  void eachBusTakesItsWorstLoadCase() {
    List<BusCapacity> light = CapacityMap.of(STUDY.withLoadScale(0.1)).buses();
    List<BusCapacity> heavy = CapacityMap.of(STUDY.withLoadScale(0.5)).buses();
    List<BusCapacity> both = CapacityMap.of(STUDY, PV.withLoadCases(List.of(0.5, 0.1))).buses();
    for (int i = 0; i < both.size(); i++) {
      assertThat(both.get(i))
          .isEqualTo(
              light.get(i).capacityMw() < heavy.get(i).capacityMw() ? light.get(i) : heavy.get(i));
    }
  }

  @Test
  void aFewBusesGetWhatTheWholeMapGivesThem() {
    List<BusCapacity> all = CapacityMap.of(STUDY).buses();
    assertThat(CapacityMap.of(STUDY, PV.withBuses(List.of("33", "5", "33"))).buses())
        .containsExactly(all.get(31), all.get(3));
  }

  @Test
  void phasesAreRefusedOnABalancedFeeder() {
    assertThatThrownBy(() -> CapacityMap.of(STUDY, PV.withPhases("a")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is balanced");
  }
}
