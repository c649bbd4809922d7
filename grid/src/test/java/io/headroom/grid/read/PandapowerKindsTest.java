package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Position;
import io.headroom.grid.Shape;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.TapChanger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What a pandapower network holds beside its power flow. */
class PandapowerKindsTest extends WithFiles {
  @Test
  void devicesHaveTheirKindsAndProfilesAndAddUpToTheBuses() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("equivalents"));
    assertThat(feeder.devices())
        .extracting(
            device ->
                device.id()
                    + " "
                    + device.kind()
                    + device.profile().map(name -> " " + name).orElse(""))
        .containsExactly(
            "load 0 LOAD H0",
            "motor 0 LOAD",
            "asymmetric_load 0 LOAD",
            "sgen 0 PV",
            "sgen 1 GENERATOR WP4",
            "sgen 2 PV PV3",
            "asymmetric_sgen 0 GENERATOR",
            "storage 0 STORAGE",
            "ward 0 LOAD",
            "xward 0 LOAD");
    double[] netMw =
        feeder.buses().stream().mapToDouble(bus -> bus.loadMw() - bus.generationMw()).toArray();
    feeder
        .devices()
        .forEach(d -> netMw[d.bus()] += d.kind() == Device.Kind.LOAD ? -d.pMw() : d.pMw());
    assertThat(netMw).containsOnly(new double[] {0}, within(1e-12));
    assertThat(feeder.warnings())
        .singleElement()
        .asString()
        .contains("asymmetric_load 0, asymmetric_sgen 0: its phases are summed");
  }

  @Test
  void sourcesAndSitesHaveTheirRanges() throws IOException {
    Feeder feeder =
        Inputs.feederWithSites(write("net.json", NetJson.fixture("equivalents").toString()));
    assertThat(feeder.sources())
        .containsExactly(new Source(0, 1, 0, -3, 25, -4, Double.POSITIVE_INFINITY));
    assertThat(feeder.sites())
        .extracting(Site::minMvar, Site::maxMvar, Site::profile)
        .containsExactly(tuple(-0.2, 0.1, Optional.of("PV3")));
    assertThat(feeder.devices()).extracting(Device::id).doesNotContain("sgen 2");
  }

  @Test
  void theNetworksOwnProfilesAreReadOnlyWhenAskedFor() throws IOException {
    String net = NetJson.fixture("equivalents").toString();
    List<Shape> shapes = feeder(net).shapes();
    assertThat(shapes).extracting(Shape::name).containsExactly("H0_pload", "H0_qload", "PV3");
    assertThat(shapes.get(0).times()).containsExactly("01.06.2016 12:00", "01.06.2016 12:15");
    assertThat(shapes.get(0).factors()).containsExactly(0.5, 0.25);
    assertThat(shapes.get(1).factors()[1]).isNaN();
    assertThat(shapes.get(2).times()).allMatch(time -> time.startsWith("2016-06-01T12:"));
    Feeder damaged = feeder(net.replace("12:00\\\",0.5", "12:00\\\",true"));
    assertThat(refusal(() -> damaged.shapes().isEmpty()))
        .contains("profiles.load 0: H0_pload is \"true\"");
  }

  @Test
  void busesHaveNamesAndPositionsInBothVersions() throws IOException {
    assertThat(feeder(NetJson.fixture("equivalents")).buses().get(1))
        .returns("Mill", Bus::name)
        .returns(Optional.of(new Position(8.5, 48.25)), Bus::position);
    NetJson old =
        NetJson.fixture("elements")
            .put(
                "bus_geodata",
                "{\"columns\":[\"x\",\"y\",\"coords\"],\"index\":[4,8],\"data\":[[3.5,-2,null],[null,null,[[1,2]]]]}");
    assertThat(feeder(old).buses())
        .filteredOn(bus -> bus.position().isPresent())
        .extracting(Bus::id, Bus::position)
        .containsExactly(tuple("4", Optional.of(new Position(3.5, -2))));
  }

  @Test
  void aSiteFindsItsBusByIndexAndThenByName() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("equivalents"));
    List<String> warnings = new ArrayList<>();
    Path sites = write("sites.csv", "bus,capacity_kw\nGRID,1\n1,1\n");
    assertThat(Inputs.sites(sites, feeder, warnings::add))
        .extracting(Site::bus)
        .containsExactly("0", "1");
    assertThat(warnings).singleElement().asString().contains("bus \"1\"", "another bus's name too");
    assertThat(feeder.findBus("Mill")).isEqualTo("1");
    assertThat(refusal(() -> feeder.findBus("farm"))).contains("several buses named \"farm\"");
    assertThat(refusal(() -> feeder.findBus("xward:0:core"))).contains("has no bus");
  }

  @Test
  void aBusSharesTheMeanModelOfItsLoadsWithItsGeneration() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("voltage_dependent"));
    assertThat(feeder.devices())
        .filteredOn(device -> !device.zip().equals(Device.Zip.CONSTANT_POWER))
        .extracting(Device::id, Device::zip)
        .containsExactly(
            tuple("load 0", new Device.Zip(0.3, 0.1, 0.5, 0)),
            tuple("load 1", new Device.Zip(0.3, 0.1, 0.5, 0)),
            tuple("load 3", new Device.Zip(0, 0, 0, 0.5)),
            tuple("sgen 1", new Device.Zip(0, 0, 0, 0.5)));
    assertThat(feeder.warnings().toString()).contains("load 0, load 1, sgen 1: as in runpp");
  }

  @Test
  void tapControllersBecomeTapChangersAndOthersAreNamed() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("controllers"));
    assertThat(feeder.tapChangers())
        .extracting(TapChanger::id, TapChanger::bus, TapChanger::tap, TapChanger::raisesVoltage)
        .containsExactly(
            tuple("trafo:0", 3, 1, false),
            tuple("trafo:1", 4, 1, true),
            tuple("trafo:2", 5, 1, false),
            tuple("trafo3w:0", 1, 2, false));
    assertThat(feeder.tapChangers().get(1))
        .returns(1.02, TapChanger::vminPu)
        .returns(1.04, TapChanger::vmaxPu);
    assertThat(feeder.tapChangers().get(2).vmaxPu()).isCloseTo(1.03 + 0.0125 / 2, within(0.002));
    List<Branch> moved =
        feeder(
                NetJson.fixture("controllers")
                    .set("trafo", 1, "tap_pos", -7)
                    .set("trafo3w", 0, "tap_pos", 4))
            .branches();
    assertThat(moved)
        .contains(
            feeder.tapChangers().get(1).byTap().get(2), feeder.tapChangers().get(3).byTap().get(8));
    assertThat(feeder.warnings().toString())
        .contains(
            "controller 2: moves by whole taps",
            "controller 3: not run: it needs",
            "controller 4: not run;");
  }

  @Test
  void version2TakesATapsImpedanceFromItsCurve() throws IOException {
    String curve =
        "{\"_class\":\"SplineCharacteristic\",\"_object\":\"{\\\"x_vals\\\":[-3,0],\\\"y_vals\\\":[7.5,6]}\"}";
    NetJson net =
        NetJson.fixture("transformers")
            .set("trafo", 0, "tap_dependent_impedance", true)
            .set("trafo", 0, "vk_percent_characteristic", 4)
            .put(
                "characteristic",
                "{\"columns\":[\"object\"],\"index\":[4],\"data\":[[" + curve + "]]}");
    assertThat(feeder(net).branches())
        .isEqualTo(
            feeder(NetJson.fixture("transformers").set("trafo", 0, "vk_percent", 7.5)).branches());
    assertThat(feederRefusal(net.set("trafo", 0, "tap_pos", -2)))
        .contains("has no point at tap_pos -2");
  }

  @Test
  void anOpenSwitchKeepsAWindingMagnetisedThoughItsBusIsOutOfService() throws IOException {
    NetJson net = NetJson.fixture("windings").set("bus", 20, "in_service", false);
    net.assertSolvedAlike(feeder(net));
  }

  @Test
  void aThreeWindingTransformerOpensAsAWhole() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("windings"));
    assertThat(feeder.findBranches("trafo3w:1"))
        .extracting(i -> feeder.branches().get(i).id())
        .containsExactly("trafo3w:1:hv", "trafo3w:1:mv", "trafo3w:1:lv");
    assertThat(feeder.warnings())
        .singleElement()
        .asString()
        .contains("trafo3w 6: tap_pos has no effect");
  }

  @Test
  void whatIsDoubtfulIsNamedAndWhatCannotBeModelledIsRefused() throws IOException {
    assertThat(
            feeder(NetJson.fixture("busbars").set("line", 0, "max_i_ka", 0)).warnings().toString())
        .contains(
            "bus 3: closed switches join it to a bus of 20 kV",
            "line 0: max_i_ka is 0",
            "line 1, switch 2: closed switches join its ends");
    assertThat(feederRefusal(NetJson.fixture("equivalents").set("impedance", 0, "xtf_pu", 0.04)))
        .contains("impedance 0: an impedance that differs by direction")
        .hasLineCount(1);
    assertThat(feederRefusal(NetJson.fixture("windings").set("trafo", 0, "tap_pos", 7)))
        .startsWith("feeder, line")
        .contains(
            "trafo 0: trafo_characteristic_table has no row for id_characteristic \"1\" at step 7")
        .hasLineCount(1);
  }
}
