package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dhatim.fastexcel.VisibilityState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteListTest extends WithFiles {
  private static final String CLEAN = "bus,capacity_mw,name\n2,1.25,Mühle\n3,0.5,Dairy\n";
  private static final List<Site> SITES =
      List.of(site("Mühle", "2", 1.25), site("Dairy", "3", 0.5));

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFbus,capacity_mw,name\r\n2,1.25,Mu\u0308hle\r\n3,.5,Dairy",
        "bus,capacity_mw,name\r2,125e-2,Mühle\r3,0.5,Dairy\r",
        "sep=;\nbus;capacity_mw;name\n2;1,25;Mühle\n3;0,5;Dairy\n;;\n",
        "bus\tcapacity_mw\tname\n2\t1,25\tMühle\n3\t0,5\tDairy\n",
        "bus,capacity_mw,name\n2,\"1,25\",Mühle\n3,\"0,5\",Dairy\n",
        "Sites; north, 2025\n\n# exported\n Name , BUS ,Capacity (MW),Remarks,\n\n \"Mühle\" , 2.0 ,1.25,\"a, b\nc\",\n   \nDairy,03,0.5 MW,,\n",
        "bus;capacity_kw;name\n2;1.250,0;Mühle\n3;500;Dairy\n",
        "bus;capacity [kWp];name\n2;1\u00a0250;Mühle\n3;500;Dairy\n",
        "bus,capacity_kw,name\n2,\"1,250\",Mühle\n3,500.0,Dairy\n",
        "bus;capacity_kw;name\n2;1.250;Mühle\n3;500,0;Dairy\n",
        "bus;capacity_mw;name\n2;1.250;Mühle\n3;0.500;Dairy\n",
        "bus,capacity,name\n-,kW,-\n2,１２５０,Mühle\n3,500,Dairy\nTotal,1750,\n",
        "name,bus,capacity_mw\nMühle,2,1.25\nDairy,3,0.5\nTotal,5,1.75\n",
        "node,bus,capacity_mw,name\nwest,2.0E+00,1.25,Mühle\neast,3,0.5,Dairy\n",
        "```csv\n" + CLEAN + "```\n"
      })
  void everyWayOfSavingGivesTheCleanResult(String text) {
    assertThat(sites(write("pv.csv", text))).isEqualTo(SITES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32BE-BOM", "windows-1252"})
  void everyEncodingGivesTheCleanResult(String charset) {
    assertThat(sites(write("pv.csv", CLEAN.getBytes(Charset.forName(charset))))).isEqualTo(SITES);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Ферма", "GBK, 光伏电站", "Shift_JIS, 太陽光", "windows-1250, Łódź"})
  void aCodePageThatCannotBeToldMattersOnlyWhereItsTextIsUsed(String charset, String name) {
    String text = CLEAN.replace("Mühle", name);
    assertThat(refusal(() -> sites(write("pv.csv", text.getBytes(Charset.forName(charset))))))
        .contains("line 2", "UTF-8");
    byte[] unused = text.replace("name", "remark").getBytes(Charset.forName(charset));
    assertThat(sites(write("pv.csv", unused)))
        .containsExactly(Site.at("2", 1.25), Site.at("3", 0.5));
  }

  @Test
  void onACircuitASiteHasItsPhasesAndConnection() {
    Feeder circuit =
        new Feeder(
            "master.dss",
            1,
            List.of(Bus.withLoad("rg60", 0, 0)),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Optional.of(new Feeder.Circuit() {}));
    String header = "bus,capacity_kw,phases,connection\n";
    Path good =
        write(
            "good.csv",
            header + "RG60,5,,\nrg60,5,C-A,Delta\nrg60,5,L2,Y\nrg60,5,1.2.3,\nrg60,5,BN,\n");
    assertThat(Inputs.sites(good, circuit))
        .extracting(site -> site.phases() + " " + site.connection())
        .containsExactly(" WYE", "ac DELTA", "b WYE", "abc WYE", "b WYE");
    Path bad =
        write(
            "bad.csv",
            header + "rg60,5,3,\nrg60,5,aa,\nrg60,5,a,delta\nrg60,5,a,zigzag\nrg60.1,5,,\n");
    assertThat(refusal(() -> Inputs.sites(bad, circuit)))
        .contains(
            "line 2: the phases",
            "line 3: the phases",
            "line 4: a delta",
            "line 5: the connection",
            "give its nodes as phases");
  }

  @Test
  void optionalColumnsMayBeFilledForSomeSitesOnly() {
    String text = "bus,capacity_mw,Power Factor,min_share,profile\n2,1,0.95,25%,PV5\n2,2\n";
    assertThat(sites(write("pv.csv", text)))
        .containsExactly(
            new Site(
                "", "2", 1, OptionalDouble.of(0.95), OptionalDouble.of(0.25), Optional.of("PV5")),
            Site.at("2", 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          bus;capacity_kw~2;1.250                => line 2: "capacity_kw" is "1.250", which may mean 1.25 or 1250
          bus,capacity_kw~2,"1,250"              => which may mean 1.25 or 1250
          bus,capacity_mw~2,1,25                 => line 2: the row has 3 values
          bus,capacity_mw~2,500 kW               => not in the column's unit
          bus,capacity_mw~-,kW~2,500             => line 1: "capacity_mw" has another unit
          bus,capacity~2,5                       => line 1: the header has no column capacity_mw
          bus,capacity_mw,capacity_kw~2,1,1000   => say the same thing
          bus,capacity_mw,power_facotr~2,1,0.9   => call it power_factor
          name,bus,capacity_mw~a,2,1~Total,3,1   => line 3: this may be a row of totals
          bus,capacity_mw,name~2,1,"open~3,1,b   => line 2: a quotation mark
          bus,capacity_mw                        => there is no site
          2,1~3,1                                => found no header
          """)
  void whatIsAmbiguousIsRefusedWithItsReason(String text, String reason) {
    assertThat(refusal(() -> sites(write("pv.csv", text.replace('~', '\n'))))).contains(reason);
  }

  @Test
  void reportsEveryFaultWithItsLine() {
    String text =
        "bus,capacity_mw,power_factor,name\n9,1,,\"two\nlines\"\n\n2,NaN,95\n,-1\n3,\n3,1f\n";
    assertThat(refusal(() -> sites(write("pv.csv", text))).lines())
        .containsExactly(
            "pv.csv, line 2: feeder has no bus \"9\"",
            "pv.csv, line 5: \"capacity_mw\" is \"NaN\", which is not a number",
            "pv.csv, line 5: \"power_factor\" is \"95\", but must be above 0 and at most 1",
            "pv.csv, line 6: \"bus\" is empty",
            "pv.csv, line 6: \"capacity_mw\" is \"-1\", but must be 0 or more",
            "pv.csv, line 7: \"capacity_mw\" is empty",
            "pv.csv, line 8: \"capacity_mw\" is \"1f\", which is not in the column's unit");
  }

  @Test
  void aWorkbooksSheetIsFoundAmongOthers() {
    Path file =
        workbook(
            "pv.xlsx",
            book -> {
              sheet(book, "Read me", "Exported today");
              sheet(book, "Old", "bus,capacity_mw\n2,9").setVisibilityState(VisibilityState.HIDDEN);
              sheet(book, "Sites", ("North\n\n" + CLEAN).replace("\n", "\n,"));
            });
    assertThat(sites(file)).isEqualTo(SITES);
  }

  @Test
  void aWorkbooksNumbersAreExactAndItsPercentagesAreAsShown() {
    Path file =
        workbook(
            "pv.xlsx",
            book ->
                sheet(book, "PV", "bus,capacity_mw,min_share (%)\n2,1.234,0.4\n3,1,40")
                    .style(1, 2)
                    .format("0%")
                    .set());
    assertThat(sites(file)).extracting(Site::capacityMw).containsExactly(1.234, 1.0);
    assertThat(sites(file)).extracting(Site::minShare).containsOnly(OptionalDouble.of(0.4));
  }

  @Test
  void aWorkbooksFaultsNameSheetAndRow() throws IOException {
    Path formula =
        workbook(
            "a.xlsx",
            book -> sheet(book, "PV", "bus,capacity_mw,min_share\n2,1").formula(1, 2, "1/2"));
    assertThat(refusal(() -> sites(formula)))
        .contains("a.xlsx, sheet \"PV\", row 2: \"min_share\" is \"=1/2\"");
    Path twice =
        workbook(
            "b.xlsx", book -> List.of("2030", "2040").forEach(name -> sheet(book, name, CLEAN)));
    assertThat(refusal(() -> sites(twice))).contains("2030", "2040", "hide or remove");
    Path cut = write("c.xlsx", Arrays.copyOf(Files.readAllBytes(twice), 900));
    assertThat(refusal(() -> sites(cut))).contains("damaged or cut short");
  }

  private List<Site> sites(Path file) {
    return Inputs.sites(file, feeder(Case.chain()));
  }

  private static Site site(String name, String bus, double mw) {
    return new Site(
        name, bus, mw, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
  }
}
