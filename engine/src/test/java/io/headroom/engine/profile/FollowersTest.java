package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Device.Kind;
import io.headroom.grid.Feeder;
import io.headroom.grid.Shape;
import io.headroom.grid.Study;
import io.headroom.grid.model.Operation;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FollowersTest extends WithProfiles {
  private static final List<String> TIMES = List.of("14.06.2016 12:00", "14.06.2016 13:00");
  private static final List<Shape> SHAPES =
      List.of(
          shape("home_pload", 0.1, 0.2),
          shape("home_qload", 0.3, 0.4),
          shape("home", 0.5, -0.5),
          shape("PV1", 0.6, 0.7),
          shape("PV2", 0.8, 0.9));

  @Test
  void existingPvFollowsTheSunAndWhatStaysConstantIsNamed() {
    Study study = study(List.of(), device(Kind.PV, null), device(Kind.GENERATOR, null));
    Steps steps = read(study, profile("pv", "0", "0.8"), null, null);
    assertThat(factors(study, steps, 0)).containsExactly(0.0, 1.0);
    assertThat(factors(study, steps, 1)).containsExactly(0.8, 1.0);
    assertThat(warnings(steps)).contains("held constant", "GENERATOR", "`generation-profile`");
  }

  @Test
  void aGenerationProfileMovesAllGenerationButNoStorage() {
    Study study =
        study(
            List.of(),
            device(Kind.PV, null),
            device(Kind.GENERATOR, null),
            device(Kind.STORAGE, null));
    Steps steps = read(study, profile("pv", "0", "0.8"), null, profile("g", "0.2", "0.3"));
    assertThat(factors(study, steps, 1)).containsExactly(0.3, 0.3, 1.0);
    assertThat(warnings(steps)).contains("STORAGE").doesNotContain("GENERATOR");
  }

  @Test
  void eachDeviceFollowsTheNetworksProfileThatItNames() {
    Study study =
        study(
            SHAPES,
            device(Kind.LOAD, "home"),
            device(Kind.STORAGE, "home"),
            device(Kind.PV, "PV2"));
    Steps steps = read(study, null, null, null);
    assertThat(times(steps)).containsExactly("2016-06-14T12:00", "2016-06-14T13:00");
    assertThat(factors(study, steps, 1)).containsExactly(0.2, -0.5, 0.9);
    assertThat(steps.operation(1, new double[0]).qFactor(0, Kind.LOAD)).isEqualTo(0.4);
    assertThat(steps.totalLoadFactor(1)).isCloseTo(0.2, within(1e-12));
    assertThat(shares(steps)).containsExactly(0.8, 0.9);
    assertThat(steps.warnings()).singleElement().asString().contains("PV2");
  }

  @Test
  void aGivenFileComesBeforeTheNetworkAndIsNeverIgnored() {
    Study study = study(SHAPES, device(Kind.LOAD, "home"));
    Given pv = profile("pv", "0", "1");
    Steps named = read(study, pv, profile("other,home_pload", "0,0.55", "0,0.65"), null);
    assertThat(factors(study, named, 1)).containsExactly(0.65);
    Steps common = read(study, pv, profile("meter", "0.25", "0.35"), null);
    assertThat(factors(study, common, 1)).containsExactly(0.35);
    assertThat(warnings(common)).contains("\"home\"", "not followed");
  }

  @Test
  void theNetworksYearStandsForTheYearOfAGivenFile() {
    Study study = study(SHAPES, device(Kind.LOAD, "home"));
    Steps steps = read(study, file("time,pv|2023-06-14 13:00,1|2023-06-14 13:30,1"), null, null);
    assertThat(times(steps)).containsExactly("2023-06-14T13:00", "2023-06-14T13:30");
    assertThat(factors(study, steps, 1)).containsExactly(0.2);
    assertThat(warnings(steps)).contains("the same dates");
  }

  @Test
  void aShapeWithAStepStartsOnNewYearAndRepeats() {
    double[] hours = IntStream.range(0, 48).mapToDouble(hour -> hour).toArray();
    Shape twoDays = new Shape("days", List.of(), Optional.of(Duration.ofHours(1)), hours);
    Shape sun = new Shape("pv", List.of(), Optional.of(Duration.ofHours(1)), new double[] {0, 1});
    Study study = study(List.of(twoDays, sun), device(Kind.LOAD, "days"));
    Steps alone = read(study, null, null, null);
    assertThat(times(alone)).hasSize(48).startsWith("day 1 00:00");
    assertThat(shares(alone)).startsWith(0.0, 1.0, 0.0);
    assertThat(factors(study, alone, 47)).containsExactly(47.0);
    Steps dated = read(study, file("time,pv|2023-01-04 05:00,1|2023-01-04 06:00,1"), null, null);
    assertThat(factors(study, dated, 0)).containsExactly(29.0);
  }

  @Test
  void shapesWithShorterRowsThanAFileShortenTheSteps() {
    Shape halves =
        new Shape(
            "halves", List.of(), Optional.of(Duration.ofMinutes(30)), new double[] {0.1, 0.2});
    Study study = study(List.of(halves), device(Kind.LOAD, "halves"));
    Steps steps = read(study, profile("pv", "0.5", "1"), null, null);
    assertThat(times(steps)).endsWith("2016-06-14T13:00", "2016-06-14T13:30");
    assertThat(shares(steps)).containsExactly(0.5, 0.5, 1.0, 1.0);
    assertThat(factors(study, steps, 2)).containsExactly(0.1);
  }

  @Test
  void withNoProfileAnywhereOneIsAskedFor() {
    assertRefused(() -> read(ONE_SITE, null, null, null), "`pv-profile`");
  }

  @Test
  void aMeasuredLoadMayGoNegative() {
    Steps steps = read(profile("pv", "0", "1"), profile("kW", "800", "-200").withPeakAsBase());
    assertThat(loads(steps)).containsExactly(1.0, -0.25);
    assertThat(warnings(steps)).contains("negative in 1");
    assertRefused(
        () -> read(profile("pv", "0", "1"), profile("kW", "-8", "-2").withPeakAsBase()),
        "its sign");
  }

  @Test
  void aMetersRisingReadingsArePointedOut() {
    Given register = file("hour,kWh" + rows(0, 47, hour -> hour + "," + (5000 + hour)));
    assertThat(warnings(read(register.withPeakAsBase()))).contains("only rises");
  }

  private Given profile(String headings, String noon, String afternoon) {
    return file(
        "time,%s|2016-06-14 12:00,%s|2016-06-14 13:00,%s".formatted(headings, noon, afternoon));
  }

  private static List<Double> factors(Study study, Steps steps, int step) {
    Operation at = steps.operation(step, new double[0]);
    List<Device> devices = study.feeder().devices();
    return IntStream.range(0, devices.size())
        .mapToObj(i -> at.pFactor(i, devices.get(i).kind()))
        .toList();
  }

  private static Shape shape(String name, double... factors) {
    return new Shape(name, TIMES, Optional.empty(), factors);
  }

  private static Device device(Kind kind, String profile) {
    return new Device(
        kind.name(), kind, 1, 1, 0, Optional.ofNullable(profile), Device.Zip.CONSTANT_POWER);
  }

  /** Each device has 1 MW. */
  private static Study study(List<Shape> shapes, Device... devices) {
    Feeder line = ONE_SITE.feeder();
    long loads = List.of(devices).stream().filter(device -> device.kind() == Kind.LOAD).count();
    Bus bus = new Bus("2", 20, loads, 0, devices.length - loads, 0, 0, 0, 0.9, 1.1, false);
    return Study.of(
        new Feeder(
            "line",
            1,
            List.of(line.buses().get(0), bus),
            line.branches(),
            line.sources(),
            List.of(),
            List.of(),
            List.of(),
            List.of(devices),
            shapes,
            List.of(),
            Optional.empty()),
        ONE_SITE.sites());
  }
}
