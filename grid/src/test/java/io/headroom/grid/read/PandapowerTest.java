package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The networks and their results come from make_networks.py, beside them. */
class PandapowerTest extends WithFiles {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "elements",
        "transformers",
        "switches",
        "options",
        "windings",
        "equivalents",
        "busbars",
        "voltage_dependent"
      })
  void matchesPandapowersVoltagesAnglesAndLoadings(String name) throws IOException {
    NetJson net = NetJson.fixture(name);
    Flows flows = net.assertSolvedAlike(feeder(net));
    net.column("res_bus", "va_degree")
        .forEach(
            (bus, degree) ->
                assertThat(Math.IEEEremainder(flows.buses().get(bus).vaDegree() - degree, 360))
                    .as(bus)
                    .isCloseTo(0, within(1e-6)));
  }

  @Test
  void openBranchesStayChargedAndTheirEndsStayOutOfResults() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("switches"));
    Flows flows = Flows.of(feeder);
    assertThat(feeder.buses()).filteredOn(Bus::internal).hasSize(3);
    assertThat(flows.branches().get("line:3").qFromMvar()).isCloseTo(-0.31, within(0.01));
    assertThat(flows.branches())
        .containsKeys("trafo:0", "switch:3")
        .doesNotContainKeys("line:4", "switch:4");
    assertThat(flows.loading("switch:3"))
        .isCloseTo(
            flows.branches().get("switch:3").currentMva() / (Math.sqrt(3) * 20 * 0.63),
            within(1e-12));
    assertThat(flows.warnings()).contains("no source supplies buses 6, 8, 9");
  }

  @Test
  void aTapWithNoChangerTypeIsNamed() throws IOException {
    assertThat(feeder(NetJson.fixture("transformers")).warnings())
        .singleElement()
        .asString()
        .contains("trafo 2: tap_pos has no effect");
  }

  @Test
  void version2HasNoChangerTypesAndMayWrapTheNetworkDifferently() throws IOException {
    NetJson net = NetJson.fixture("transformers").set("trafo", 2, "tap_pos", 0);
    net.set("trafo", 5, "tap_phase_shifter", true).net.put("version", "2.13.1");
    String text = net.toString().replace("tap_changer_type", "unused");
    Feeder feeder = feeder(text);
    net.assertSolvedAlike(feeder);
    String bare = new ObjectMapper().readTree(text).get("_object").toString();
    assertThat(feeder(bare)).isEqualTo(feeder);
    assertThat(feeder(net.root.put("_object", bare))).isEqualTo(feeder);
  }

  @Test
  void theOrderOfTablesAndTheEncodingDoNotMatter() throws IOException {
    NetJson net = NetJson.fixture("elements").set("load", 0, "name", "Mølle \"表\" \\");
    Feeder clean = feeder(net);
    List<String> names = new ArrayList<>();
    net.net.fieldNames().forEachRemaining(name -> names.add(0, name));
    names.forEach(name -> net.net.set(name, net.net.remove(name)));
    assertThat(Inputs.feeder(write("feeder", net.toString().getBytes(StandardCharsets.UTF_16))))
        .isEqualTo(clean);
  }

  @Test
  void controllableGeneratorsAreSitesOrFixedButNeverBoth() throws IOException {
    Path file = write("net.json", NetJson.fixture("elements").toString());
    Feeder fixed = Inputs.feeder(file);
    Feeder released = Inputs.feederWithSites(file);
    assertThat(fixed.sites()).isEmpty();
    assertThat(fixed.buses().get(5).generationMw()).isEqualTo(0.4);
    assertThat(released.buses().get(5).generationMw()).isZero();
    assertThat(released.sites())
        .containsExactly(
            new Site(
                "Roof",
                "9",
                3,
                OptionalDouble.empty(),
                OptionalDouble.of(0.6 / 3),
                Optional.empty()));
  }

  @Test
  void aBusWithoutABandGetsTenPercent() throws IOException {
    List<Bus> buses = feeder(NetJson.fixture("elements")).buses();
    assertThat(buses.get(0)).returns(0.9, Bus::vminPu).returns(1.1, Bus::vmaxPu);
    assertThat(buses.get(5)).returns(0.95, Bus::vminPu).returns(1.04, Bus::vmaxPu);
  }

  @Test
  void maxLoadingPercentLowersTheRating() throws IOException {
    Feeder feeder = feeder(NetJson.fixture("elements").set("line", 0, "max_loading_percent", 60));
    assertThat(feeder.branches().get(0).to().ratingMva())
        .isCloseTo(Math.sqrt(3) * 20 * 0.3 * 2 * 0.8 * 0.6, within(1e-12));
    assertThat(feeder.warnings().toString()).contains("line 0: max_loading_percent");
  }

  @Test
  void whatIsNotSupportedIsRefusedByNameOnlyWhileInService() throws IOException {
    NetJson net = NetJson.fixture("elements");
    net.put(
        "svc",
        "{\"columns\":[\"name\",\"bus\",\"in_service\"],\"index\":[3,5],\"data\":[[\"North\",4,true],[\"South\",4,false]]}");
    assertThat(feederRefusal(net))
        .contains("svc 3 \"North\": this kind of element is not supported")
        .hasLineCount(1);
  }

  @Test
  void reportsEveryFaultyValue() throws IOException {
    NetJson net =
        NetJson.fixture("elements")
            .set("bus", 0, "vn_kv", 0)
            .set("line", 0, "to_bus", 99)
            .set("line", 1, "r_ohm_per_km", null)
            .set("load", 1, "p_mw", "0,3")
            .set("gen", 0, "vm_pu", 20.5);
    assertThat(feederRefusal(net))
        .containsPattern("feeder, line \\d+, bus 30: vn_kv is \"0\"")
        .contains(
            "line 0: to_bus is 99",
            "line 1: r_ohm_per_km has no value",
            "load 1: p_mw is \"0,3\"",
            "gen 0: vm_pu")
        .hasLineCount(5);
  }

  @Test
  void oldVersionsAreToldHowToConvertAndDamageIsLocated() throws IOException {
    NetJson net = NetJson.fixture("elements");
    assertThat(feederRefusal(net.toString().substring(0, 3000)))
        .containsPattern("line \\d+: this is not valid JSON");
    assertThat(feederRefusal(net.put("load", "{\"columns\":[\"bus\"],\"index\":[0],\"data\":[[")))
        .contains("the table load is damaged");
    net.net.put("version", 1.6);
    assertThat(feederRefusal(net)).contains("pandapower.to_json(pandapower.from_json(");
  }
}
