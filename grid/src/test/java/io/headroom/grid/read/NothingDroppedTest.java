package io.headroom.grid.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a file holds is read, named in a warning, or refused. */
class NothingDroppedTest extends WithFiles {
  private static final String BUSES = "bus,kv,source_pu,load_kw\nGrid,20,1,\nMill,20,,777\n";
  private static final String BRANCHES = "from,to,r_ohm,x_ohm\nGrid,Mill,2,1\n";

  @Test
  void otherSheetsAreNamedUnlessTheyAreEmpty() {
    Path file =
        workbook(
            "feeder.xlsx",
            book -> {
              sheet(book, "buses", BUSES);
              sheet(book, "lines", BRANCHES);
              sheet(book, "generators", "bus,p_kw\nMill,500");
              sheet(book, "old", BUSES).setVisibilityState(VisibilityState.HIDDEN);
              sheet(book, "Sheet3", "");
            });
    assertThat(Inputs.feeder(file).warnings())
        .containsExactly(
            file + ": sheet \"generators\": not read",
            file + ": sheet \"old\": hidden, and so not read");
  }

  @Test
  void aTableBesideThePairIsNamedButNoProfileOrSiteList() {
    write("north-branches.csv", BRANCHES);
    write("north-generators.csv", "bus,p_kw\nMill,500\n");
    write("south-generators.csv", "bus,p_kw\nMill,500\n");
    write("north-load.csv", "time,load\n00:00,1\n");
    write("north-pv.csv", "bus,capacity_kw\nMill,500\n");
    assertThat(Inputs.feeder(write("north-buses.csv", BUSES)).warnings())
        .singleElement()
        .asString()
        .contains(": north-generators.csv: lies beside");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          name,bus,capacity_kw|A,2,5|# 2 Barn,3,700 => line 3 "# 2 Barn": starts with #
          bus,capacity_kw|## 3,700|2,5              => line 2 "## 3": starts with #
          old,3,700||bus,capacity_kw|2,5            => line 1 "old": above the header
          bus,,capacity_kw|2,0.9,5                  => column 2: has no heading
          bus,capacity_kw,owner|2,5,Kim             => "owner": not among the columns
          bus,capacity_kw,phases|2,5,a              => line 2: the feeder is balanced
          """)
  void aSiteListNamesWhatItLeavesOut(String rows, String warning) {
    assertThat(warningsOfOneSite(rows)).singleElement().asString().contains(warning);
  }

  @Test
  void titlesCommentsAndAnIndexNeedNoWarning() {
    assertThat(warningsOfOneSite("Sites of 2025|,bus,capacity_kw,phases|# checked|0,2,5,3"))
        .isEmpty();
  }

  @Test
  void aFormulasZeroCountsOnlyOnceItHasBeenCalculated() throws IOException {
    UnaryOperator<String> formula =
        part -> part.replaceAll("<v>777(.0)?</v>", "<f>3*0</f><v>0</v>");
    assertThat(Inputs.feeder(rewritten(formula)).buses().get(1).loadMw()).isZero();
    Path stale =
        rewritten(
            part ->
                formula
                    .apply(part)
                    .replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
    assertThat(refusal(() -> Inputs.feeder(stale)))
        .contains("row 3: \"load_kw\" is \"=3*0\", a formula that was never calculated");
  }

  @Test
  void strictOpenXmlIsAWorkbookToo() throws IOException {
    Path strict =
        rewritten(
            part ->
                part.replaceAll(
                        "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                        "purl.oclc.org/ooxml/$1")
                    .replaceAll(
                        "<c r=\"E3\".*?</c>",
                        "<c r=\"E3\" t=\"d\"><v>2024-06-01T10:59:59.9999997</v></c>"));
    assertThat(Inputs.feeder(strict).buses().get(1).loadMw()).isEqualTo(0.777);
    assertThat(Inputs.feeder(strict).buses().get(1).name()).isEqualTo("2024-06-01T11:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          Node.csv => id;type;vmSetp;vmR|N0;busbar;1;10              => simbench.csv2pp
          case.txt => 0, 100.0, 33, 0, 1, 60.0 / PSS(R)E 33|a|b      => psse2mpc
          EQ.xml   => <rdf:RDF xmlns:cim="http://iec.ch/TC57/CIM100"> => from_cim
          grid.txt => $$General;ID(a:40);Descr(a:40)|1;Version       => PowerFactory
          grid.pfd => binary                                         => PowerFactory
          net.txt  => [GENERAL]|CYME_VERSION=8.0                     => CYME
          model    => // R1|module powerflow {|}                     => GridLAB-D
          case9.py => def case9():                                   => Python
          """)
  void anotherFormatGetsOneLineWithTheWayOut(String name, String rows, String advice) {
    Path file = write(name, rows.replace('|', '\n'));
    assertThat(refusal(() -> Inputs.feeder(file)))
        .startsWith(name + ": this is ")
        .contains(advice)
        .hasLineCount(1);
  }

  @Test
  void soDoOtherWorkbooksAndFolders() throws IOException {
    Path excel =
        workbook(
            "net.xlsx",
            book ->
                List.of("bus", "dtypes")
                    .forEach(name -> sheet(book, name, "0,bus,vn_kv\n1,bus,type")));
    assertThat(refusal(() -> Inputs.feeder(excel))).contains("from_excel").hasLineCount(1);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.ods")))) {
      zip.putNextEntry(new ZipEntry("content.xml"));
    }
    assertThat(refusal(() -> Inputs.feeder(folder.resolve("a.ods"))))
        .contains("OpenDocument", ".xlsx");
    write("Node.csv", "id;type;vmSetp\n");
    write("Line.csv", "id;nodeA;nodeB\n");
    assertThat(refusal(() -> Inputs.feeder(folder)))
        .contains("this holds SimBench's CSV")
        .hasLineCount(1);
  }

  @Test
  void anOpenDssCircuitIsFoundByItsContentOrItsFolder() {
    Path part = write("lines.dss", "New Line.a bus1=sourcebus bus2=Mill r1=1 x1=1\n");
    String script =
        "// From CYMDIST\nNew Circuit.c basekv=20\nRedirect lines.dss\nSet voltagebases=[20]\nCalcv\n";
    Path master = write("Master.DSS", script);
    assertThat(feeder(script).findBus("MILL")).isEqualTo("mill");
    assertThat(Inputs.feeder(folder).circuit()).isPresent();
    assertThat(Inputs.files(folder)).contains(master, part);
    assertThat(refusal(() -> Inputs.feeder(part))).contains("master");
  }

  @Test
  void ourOwnTablesKeepTheirFaultsWhereverTheyCameFrom() {
    write("branches.csv", BRANCHES);
    Path buses = write("buses.csv", "Exported from CYMDIST\n" + BUSES.replace("777", "many"));
    assertThat(refusal(() -> Inputs.feeder(buses))).contains("\"many\", which is not a number");
  }

  private List<String> warningsOfOneSite(String rows) {
    List<String> warnings = new ArrayList<>();
    List<Site> sites =
        Inputs.sites(
            write("sites.csv", rows.replace('|', '\n')), feeder(Case.chain()), warnings::add);
    assertThat(sites).containsExactly(sites.get(0).withBus("2").withCapacity(0.005));
    return warnings;
  }

  /** The feeder as a workbook, with each of its XML parts edited. */
  private Path rewritten(UnaryOperator<String> edit) throws IOException {
    Path plain =
        workbook(
            "plain.xlsx",
            book -> {
              sheet(
                  book, "buses", BUSES.replace("load_kw", "load_kw,name").replace("777", "777,1"));
              sheet(book, "lines", BRANCHES);
            });
    Path edited = folder.resolve("edited.xlsx");
    try (ZipFile in = new ZipFile(plain.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(edited))) {
      for (ZipEntry part : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(
            edit.apply(new String(in.getInputStream(part).readAllBytes(), ISO_8859_1))
                .getBytes(ISO_8859_1));
      }
    }
    return edited;
  }
}
