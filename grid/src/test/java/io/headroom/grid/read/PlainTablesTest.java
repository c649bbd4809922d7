package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Position;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainTablesTest extends WithFiles {
  static final String BUSES =
      """
      bus,kv,source_pu,load_kw,load_kvar,generation_kw,capacitor_kvar
      Grid,20,1.02,,,,
      Mill,20,,1500.5,400,,300
      Farm,0.4,,200,50,80,
      """;
  static final String BRANCHES =
      """
      from,to,r_ohm,x_ohm,b_us,rating_a,rating_kva,vk_percent,vkr_percent,tap,status
      Grid,Mill,2,1.2,250,200,,,,,closed
      Mill,Farm,,,,,400,5,3,0.975,
      Grid,Mill,1,1,,,,,,,open
      """;

  @Test
  void aNameInAnUnknownEncodingIsLeftOutWithAWarning() {
    write("branches.csv", "from,to,r_ohm,x_ohm\n1,2,1,1\n");
    String buses = "bus,kv,type,name,load_kw\n1,20,source,Подстанция,\n2,20,,Mill,5\n";
    Feeder feeder =
        Inputs.feeder(write("buses.csv", buses.getBytes(Charset.forName("windows-1251"))));
    assertThat(feeder.buses()).extracting(bus -> bus.name()).containsExactly("", "Mill");
    assertThat(feeder.warnings()).singleElement().asString().contains("bus 1: its name", "UTF-8");
  }

  @Test
  void rowsGiveNamesPlacesAndDevices() {
    write("branches.csv", "from;to;r_ohm;x_ohm;rating_a\n1;2;1;1;0\n2;3;1;1;100\n");
    String buses =
        """
        bus;kv;type;name;Longitude;Latitude;load_kw;generation_kw;profile;generation_type
        1;20;source;Grid;7,125;48,5;;;;
        2;20;;Mill;7°30';48;100;50;G0;Solar
        3;20;;;;;;70;WP4;
        """;
    Feeder feeder = Inputs.feeder(write("buses.csv", buses));
    assertThat(feeder.findBus("mill")).isEqualTo("2");
    assertThat(feeder.buses())
        .flatExtracting(bus -> bus.position().stream().toList())
        .containsExactly(new Position(7.125, 48.5));
    assertThat(feeder.devices())
        .extracting(d -> d.id() + " " + d.kind() + " " + d.pMw() + " " + d.profile().orElse("-"))
        .containsExactly(
            "load at 2 LOAD 0.1 G0",
            "generation at 2 PV 0.05 -",
            "generation at 3 GENERATOR 0.07 WP4");
    assertThat(feeder.warnings().toString())
        .contains(
            "bus 2: its coordinates",
            "bus 2: the profile is its load's",
            "branch 1-2: its rating is 0");
  }

  @Test
  void kilovoltsOhmsAmperesAndKilowattsGiveTheCasesFlow() {
    // On 10 MVA, 1 p.u. is 40 ohms at 20 kV, and the transformer's 3% + j4% is 0.75 + j1.
    Case same = new Case().source(1, 1.02).bus(2, 1, 1.5005, 0.4, 0, 0.3).load(3, 0.12, 0.05);
    same.branch(1, 2, 0.05, 0.03, 0.01, 0, 0, 0).branch(2, 3, 0.75, 1, 0, 0, 0.975, 0);
    DenseFlow reference = new DenseFlow(same);
    Flows flows = Flows.of(read(BUSES, BRANCHES));
    assertThat(flows.vmPu("Mill")).isCloseTo(reference.voltage(2).abs(), within(1e-9));
    assertThat(flows.vmPu("Farm")).isCloseTo(reference.voltage(3).abs(), within(1e-9));
    assertThat(flows.loading("Grid-Mill"))
        .isCloseTo(reference.currentMva(0) / (Math.sqrt(3) * 20 * 0.2), within(1e-9));
    assertThat(flows.loading("Mill-Farm")).isCloseTo(reference.currentMva(1) / 0.4, within(1e-9));
    assertThat(flows.warnings()).isEmpty();
  }

  @Test
  void ohmsMayBePerKilometreOrReferredToEitherSide() {
    String branches =
        """
        From Bus;To Bus;R (Ω/km);X (Ω/km);Length (m);R (Ω);X (Ω);Referred kV;Name
        grid;MILL;0,5;0,3;4000;;;;L1
        Mill;Farm;;;;0,012;0,016;0,4;T1
        Mill;Farm;;;;30;40;20;T1
        """;
    List<Branch> read = read(BUSES, branches).branches();
    assertThat(read).extracting(Branch::id).containsExactly("L1", "T1", "T1#2");
    assertThat(read.stream().mapToDouble(Branch::rPu).toArray())
        .containsExactly(new double[] {0.005, 0.075, 0.075}, within(1e-15));
  }

  @Test
  void eitherTableTheirFolderOrOneWorkbookGivesTheSameFeeder() {
    Feeder clean = read(BUSES, BRANCHES);
    Path odd = write("wires.txt", BRANCHES);
    Path book =
        workbook(
            "feeder.xlsx",
            sheets -> {
              sheet(sheets, "Lines", BRANCHES);
              sheet(sheets, "Nodes", BUSES);
            });
    Path buses = folder.resolve("North-Buses.csv");
    Path branches = folder.resolve("north-branches.CSV");
    assertThat(
            List.of(
                Inputs.feeder(branches),
                Inputs.feeder(folder),
                Inputs.feeder(buses, odd),
                Inputs.feeder(book)))
        .allSatisfy(
            feeder ->
                assertThat(feeder)
                    .usingRecursiveComparison()
                    .ignoringFields("name")
                    .isEqualTo(clean));
    assertThat(Inputs.files(buses)).containsExactly(buses, branches);
    assertThat(Inputs.files(folder)).contains(buses, branches);
  }

  @Test
  void aLoadMayBeGivenByItsPowerFactor() {
    Feeder feeder =
        read(
            "bus,kv,type,P (kW),cos φ\nA,10,slack,,\nB,10,,400,0.8\n",
            "from,to,r_ohm,x_ohm\nA,B,2,1\n");
    assertThat(Flows.of(feeder).vmPu("B"))
        .isCloseTo(Flows.behind(0.02, 0.01, 0.4, 0.3), within(1e-12));
  }

  @Test
  void aTableAloneSaysHowToNameTheOther() {
    assertThat(feederRefusal(BUSES)).contains("bus table", "branches.csv", "--branches");
  }

  @Test
  void aColumnThatIsNotUsedIsNamed() {
    assertThat(read(BUSES.replace("generation_kw", "chp"), BRANCHES).warnings().toString())
        .contains("\"chp\"", "not used");
    assertThat(refusal(() -> read(BUSES.replace("load_kw", "load"), BRANCHES)))
        .contains("call it load_kw");
  }

  @Test
  void reportsTheFaultsOfBothTablesAtOnce() {
    String buses = "bus,kv,type\nA,20000,\nB,20,\nB,20,\nC,0.4,generator\n";
    String branches = "from,to,r_ohm,x_ohm,status\nA,Z,1,1,\nB,C,1,1,\nB,B,1,,\nB,C,1,1,maybe\n";
    assertThat(refusal(() -> read(buses, branches)))
        .contains(
            "Buses.csv, line 2: \"kv\" is \"20000\"",
            "Buses.csv, line 4: bus \"B\" is in the table twice",
            "Buses.csv, line 5: the type is \"generator\"",
            "no bus is a source",
            "CSV, line 2: the bus table has no bus \"Z\"",
            "CSV, line 3: the branch joins 20 kV and 0.4 kV",
            "CSV, line 4: the branch joins a bus to itself",
            "CSV, line 4: \"x_ohm\" is empty",
            "CSV, line 5: the status is \"maybe\"");
  }

  private Feeder read(String buses, String branches) {
    write("north-branches.CSV", branches);
    return Inputs.feeder(write("North-Buses.csv", buses));
  }
}
