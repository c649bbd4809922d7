package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.engine.BusCapacity.Criterion;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases with a closed form, on one line: {@code S ── r + jx ── A}, with a base of 1 MVA. */
class CapacityMapTest {
  private static final MapOptions PV = MapOptions.of(MapOptions.Kind.PV);
  private static final MapOptions LOAD = MapOptions.of(MapOptions.Kind.LOAD);

  @Test
  void pvStopsAtTheTopOfTheBandAndLoadAtTheBottom() {
    assertStops(line(0.1, 0, 0, 0), PV, 1.1 * 0.1 / 0.1, Criterion.VOLTAGE, "A");
    assertStops(line(0.1, 0, 0, 0), LOAD, 0.9 * 0.1 / 0.1, Criterion.VOLTAGE, "A");
  }

  @Test
  void aRatingLimitsCurrent() {
    assertStops(line(0.1, 0, 0, 0.5), PV, 0.5 * 1.05, Criterion.THERMAL, "S-A");
  }

  @Test
  void voltageChangeAndReverseFlowAreOptional() {
    Study study = line(0.1, 0, 0, 0);
    assertStops(study, PV.withMaxVoltageChange(0.02), 1.02 * 0.2, Criterion.VOLTAGE_CHANGE, "A");
    assertStops(line(0.1, 0, 0.3, 0), PV.withMaxReverseFlow(0), 0.3, Criterion.REVERSE_FLOW, "S");
  }

  @Test
  void aVoltageThatOnlyGrazesTheBandAndFallsAgainStillStops() {
    // The voltage peaks at |z|/x.
    double r = 0.1;
    double x = 0.3;
    double z2 = r * r + x * x;
    double top = Math.sqrt(z2) / x - 1e-7;
    double v = top * top;
    double first = v * (r - Math.sqrt(r * r - z2 * (v - 1) / v)) / z2;
    assertStops(line(r, x, 0, 0).withVmax(top), PV, first, Criterion.VOLTAGE, "A");
    assertThat(only(line(r, x, 0, 0).withVmax(top + 2e-7), PV).capacityMw())
        .isGreaterThan(1.5 * first);
  }

  @Test
  void withNoBandTheVoltageCollapses() {
    assertStops(line(0, 0.2, 0, 0).withVmin(0), LOAD, 1 / (2 * 0.2), Criterion.COLLAPSE, "A");
  }

  @Test
  void anExistingViolationStopsOnlyWhatWorsensIt() {
    Study sagging = line(0.1, 0, 1.5, 0);
    assertStops(sagging, LOAD, 0, Criterion.EXISTING_VIOLATION, "A");
    assertStops(sagging, PV, 1.5 + 1.1, Criterion.VOLTAGE, "A");
  }

  @Test
  void anOverloadThatPvRelievesDoesNotExcuseOneInReverse() {
    assertStops(line(0.01, 0, 2, 0.1), PV, 2 + 0.1 * 1.001, Criterion.THERMAL, "S-A");
  }

  @Test
  void aBusOnAnUnratedSwitchHasNoLimit() {
    BusCapacity bus = only(line(0, 0, 1, 0), PV);
    assertThat(bus.capacityMw()).isInfinite();
    assertThat(bus.limit()).isEqualTo(Criterion.NONE);
    assertThat(bus.limitAt()).isEmpty();
  }

  @Test
  void theStudysSitesCountAsConnected() {
    Study study = line(0.1, 0, 0, 0).withSites(List.of(Site.at("A", 0.4)));
    assertStops(study, PV, 0.7, Criterion.VOLTAGE, "A");
  }

  @Test
  void anInverterAbsorbsWhereVoltageBindsAndNotWhereCurrentDoes() {
    BusCapacity byVoltage = only(line(0.1, 0.03, 0, 0).withPowerFactor(0.8), PV);
    assertThat(byVoltage.qMvar()).isCloseTo(-0.75 * byVoltage.capacityMw(), within(1e-9));
    BusCapacity byCurrent = only(line(0.01, 0, 0, 1).withPowerFactor(0.8), PV);
    assertThat(byCurrent.capacityMw()).isCloseTo(1.01, within(1e-7));
  }

  @Test
  void aPercentageIsNotTakenForPerUnit() {
    assertThatThrownBy(() -> PV.withMaxVoltageChange(3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0.03 for 3%");
  }

  private static void assertStops(
      Study study, MapOptions options, double mw, Criterion limit, String at) {
    BusCapacity bus = only(study, options);
    assertThat(bus.capacityMw()).isCloseTo(mw, within(1e-6 * mw));
    assertThat(bus.limit()).isEqualTo(limit);
    assertThat(bus.limitAt()).contains(at);
  }

  private static BusCapacity only(Study study, MapOptions options) {
    List<BusCapacity> buses = CapacityMap.of(study, options).buses();
    assertThat(buses).hasSize(1);
    return buses.get(0);
  }

  private static Study line(double r, double x, double loadMw, double ratingMva) {
    return Study.of(
        Feeder.of(
            "line",
            1,
            List.of(Bus.withLoad("S", 0, 0), Bus.withLoad("A", loadMw, 0)),
            List.of(Branch.line("S-A", 0, 1, r, x, ratingMva)),
            List.of(new Source(0, 1, 0))),
        List.of());
  }
}
