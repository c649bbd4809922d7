package io.headroom.engine.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.engine.BusCapacity;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.Connection;
import io.headroom.engine.Connections;
import io.headroom.engine.Headroom;
import io.headroom.engine.MapOptions;
import io.headroom.engine.Profile;
import io.headroom.engine.Schedule;
import io.headroom.engine.ScheduleResult;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.testkit.Folders;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Holds the answers against whole power flows of what they grant and propose. */
class ConnectionsTest {
  private static final Study IEEE33 =
      Study.of(Inputs.feeder(Folders.project("examples/ieee33.m")), List.of()).withLoadScale(0.3);

  @Property(tries = 60, seed = "15", shrinking = ShrinkingMode.OFF)
  void eachGrantIsWhereBisectionStopsWithTheEarlierOnesConnected(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = MapAgainstBisectionTest.study(random);
    Assume.that(
        MapAgainstBisectionTest.hasPowerFlow(study) && Headroom.flow(study).violations().isEmpty());
    List<BusFlow> buses =
        Headroom.flow(study).buses().stream().filter(bus -> bus.upstream().isPresent()).toList();
    List<Site> queue =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    Site.at(
                        buses.get(random.nextInt(buses.size())).bus(), random.nextDouble(0.1, 3)))
            .toList();
    List<Site> granted = new ArrayList<>();
    for (Connection answer : Connections.of(study, queue).requests()) {
      Site request = answer.request();
      for (int step = 1; step <= 20; step++) {
        assertThat(keeps(study, granted, request.withCapacity(answer.grantedMw() * step / 20.0001)))
            .as("%s", answer)
            .isTrue();
      }
      assertThat(answer.fits()).isEqualTo(answer.grantedMw() == request.capacityMw());
      // A limit that an earlier grant reached may rise so slowly that only a larger step shows it.
      assertThat(
              answer.fits()
                  || DoubleStream.of(1e-3, 1e-2, 0.1, 0.3, 1)
                      .anyMatch(
                          more ->
                              !keeps(
                                  study, granted, request.withCapacity(answer.grantedMw() + more))))
          .as("%s", answer)
          .isTrue();

      granted.add(request.withCapacity(answer.grantedMw()));
    }
  }

  @Test
  void aSingleRequestGetsWhatTheMapGivesItsBus() {
    Connection answer = one(IEEE33, "18", 5);
    assertThat(answer.grantedMw()).isEqualTo(CapacityMap.of(IEEE33).buses().get(16).capacityMw());
    assertThat(answer.room().limit()).isEqualTo(BusCapacity.Criterion.VOLTAGE);
  }

  @Test
  void thePowerFactorOfTheRemedyIsJustEnough() {
    Connection.Remedies remedies = one(IEEE33, "18", 1.6).remedies().orElseThrow();
    double factor = remedies.powerFactor().orElseThrow();
    assertThat(remedies.absorbs()).isTrue();
    assertThat(one(IEEE33.withPowerFactor(factor - 1e-4), "18", 1.6).fits()).isTrue();
    assertThat(one(IEEE33.withPowerFactor(factor + 1e-3), "18", 1.6).fits()).isFalse();
  }

  @Test
  void theEasingOfTheRemedyIsJustEnough() {
    Limit limit =
        one(IEEE33, "18", 1.6).remedies().orElseThrow().easing().orElseThrow().limits().get(0);
    assertThat(limit.kind()).isEqualTo(Limit.Kind.VOLTAGE_MAX);
    assertThat(one(IEEE33.withVmax(limit.value() + 1e-6), "18", 1.6).fits()).isTrue();
    assertThat(one(IEEE33.withVmax(limit.value() - 1e-4), "18", 1.6).fits()).isFalse();
  }

  @Test
  void theEasingCoversTheVoltageChangeAndTheReverseFlow() {
    MapOptions strict =
        MapOptions.of(MapOptions.Kind.PV).withMaxVoltageChange(0.005).withMaxReverseFlow(0);
    List<Site> queue = List.of(Site.at("6", 2));
    Connection.Easing easing =
        Connections.of(IEEE33, queue, strict, share -> {})
            .requests()
            .get(0)
            .remedies()
            .orElseThrow()
            .easing()
            .orElseThrow();
    assertThat(easing.reverseFlowMw().orElseThrow())
        .isCloseTo(-Headroom.flow(IEEE33.withSites(queue)).importMw(), within(1e-9));
    MapOptions eased =
        strict
            .withMaxVoltageChange(easing.voltageChangePu().orElseThrow() + 1e-6)
            .withMaxReverseFlow(easing.reverseFlowMw().orElseThrow() + 1e-6);
    assertThat(Connections.of(IEEE33, queue, eased, share -> {}).requests().get(0).fits()).isTrue();
  }

  @Test
  void theWorstLoadCaseDecides() {
    MapOptions cases = MapOptions.of(MapOptions.Kind.PV).withLoadCases(List.of(0.5, 0.1, 0.3));
    Connection answer =
        Connections.of(IEEE33, List.of(Site.at("18", 5)), cases, share -> {}).requests().get(0);
    assertThat(answer.room().loadScale()).isEqualTo(0.1);
    assertThat(answer.grantedMw()).isEqualTo(one(IEEE33.withLoadScale(0.1), "18", 5).grantedMw());
  }

  @Test
  void aSourceThatMayNotExportStopsARequestAndTheMap() {
    Feeder plain = IEEE33.feeder();
    Source closed =
        new Source(
            0,
            1,
            0,
            0,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    Study study =
        Study.of(
                Feeder.of(
                    "closed", plain.baseMva(), plain.buses(), plain.branches(), List.of(closed)),
                List.of())
            .withLoadScale(0.3);
    Connection answer = one(study, "3", 5);
    assertThat(answer.room().limit()).isEqualTo(BusCapacity.Criterion.SUPPLY_RANGE);
    assertThat(Headroom.flow(study.withSites(List.of(Site.at("3", answer.grantedMw())))).importMw())
        .isCloseTo(0, within(1e-6));
    assertThat(CapacityMap.of(study).buses().get(1).capacityMw())
        .isCloseTo(answer.grantedMw(), within(1e-6));
  }

  @Test
  void aFlexibleConnectionLosesWhatItsScheduleCurtails() {
    Profile sun = Profile.of(Folders.project("examples/pv-profile.csv")).withColumn("south");
    double roomMw = one(IEEE33, "18", 2).grantedMw();
    try (Headroom headroom = Headroom.start()) {
      double[] beyondMw = {0};
      ScheduleResult alone =
          Schedule.of(IEEE33.withSites(List.of(Site.at("18", 2))), sun)
              .run(headroom, step -> beyondMw[0] += Math.max(0, step.availableMw() - roomMw));
      Connection.Flexible flexible =
          Connections.of(IEEE33, List.of(Site.at("18", 2)))
              .withFlexibility(headroom, study -> Schedule.of(study, sun))
              .requests()
              .get(0)
              .remedies()
              .orElseThrow()
              .flexible()
              .orElseThrow();
      assertThat(flexible.lostMwh())
          .isPositive()
          .isCloseTo(beyondMw[0] * alone.stepHours(), withinPercentage(0.1));
    }
  }

  @Test
  void aSourceOrAnUnknownBusIsRefused() {
    assertThatThrownBy(() -> one(IEEE33, "1", 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bus 1 is a source");
    assertThatThrownBy(() -> one(IEEE33, "99", 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("99");
  }

  private static Connection one(Study study, String bus, double mw) {
    return Connections.of(study, List.of(Site.at(bus, mw))).requests().get(0);
  }

  private static boolean keeps(Study study, List<Site> granted, Site last) {
    try {
      return Headroom.flow(
              study.withSites(Stream.concat(granted.stream(), Stream.of(last)).toList()))
          .violations()
          .isEmpty();
    } catch (InputException collapse) {
      return false;
    }
  }
}
