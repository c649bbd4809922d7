package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding a script's files, and that a script is only data. */
class ScriptFilesTest extends WithScripts {
  private static final String LOAD = "New Load.a bus1=mid kw=70\n";

  @Test
  void windowsPathsInAnyCaseAreRelativeToTheFileThatNamesThem() {
    write("Parts/More loads.DSS", "Redirect ..\\parts\\inner\n");
    write("Parts/Inner.dss", LOAD);
    write("XY.csv", "MID, 3, 4\r\nelsewhere, 1, 1\r\nbus,x,y\r\n");
    Feeder feeder = read("Redirect \".\\PARTS\\more loads.dss\"\nBusCoords xy.CSV");
    assertThat(loadKw(feeder)).isCloseTo(70, within(1e-9));
    assertThat(bus(feeder, "mid").position()).contains(new Position(3, 4));
    assertThat(feeder.warnings()).isEmpty();
  }

  @Test
  void compileStaysInItsFolderAndLatitudeComesFirst() {
    write("sub/first.dss", "");
    write("sub/second.dss", LOAD);
    write("sub/places.txt", "mid 51.5 -0.1");
    Feeder feeder = read("Compile (sub/first.dss)\nRedirect second.dss\nLatLongCoords places.txt");
    assertThat(loadKw(feeder)).isCloseTo(70, within(1e-9));
    assertThat(bus(feeder, "mid").position()).contains(new Position(-0.1, 51.5));
  }

  @Test
  void aFullPathFromAnotherComputerIsFoundHereWithAWarning() {
    write("parts/loads.dss", LOAD);
    Feeder feeder = read("Redirect C:\\Users\\me\\Feeder\\Parts\\Loads.dss");
    assertThat(loadKw(feeder)).isCloseTo(70, within(1e-9));
    assertThat(feeder.warnings()).singleElement().asString().contains("in place of a full path");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void byteOrderMarksAndOldLineEndsAreRead(String charset) throws IOException {
    write("loads.dss", "\ufeff! Straße\rNew Load.a bus1=mid\r~ kw=70\r\u001a".getBytes(charset));
    assertThat(loadKw(read("Redirect loads.dss"))).isCloseTo(70, within(1e-9));
  }

  @Test
  void aFaultNamesTheInnerFileAndItsLine() {
    write("loads.dss", "\n" + LOAD + "~ kwatts=3\n");
    assertThat(refusal("Redirect loads.dss"))
        .isEqualTo(
            folder.resolve("loads.dss") + ", line 3: Load.a: \"kwatts\" is not a known property");
  }

  @Test
  void aMissingScriptIsRefusedButMissingCoordinatesAreNot() {
    assertThat(refusal("Redirect gone.dss")).contains("line 3", "there is no file \"gone.dss\"");
    assertThat(refusal("Redirect .")).contains("not a plain file");
    assertThat(read("BusCoords gone.csv").warnings())
        .singleElement()
        .asString()
        .contains("gone.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2:x:0:0",
        "hunter2=1",
        "kw=hunter2",
        "a.hunter2.c=1",
        "set hunter2=1",
        "set loadmult=hunter2",
        "c hunter2",
        "n hunter2.x",
        "n hunter2 y=1",
        "open hunter2",
        "~ hunter2",
        "Redirect empty.dss\nhunter2"
      })
  void whatIsNoScriptIsNotQuoted(String secret) {
    write("empty.dss", "");
    write("notes.txt", secret + "\n");
    assertThat(refusal(LOAD + "Redirect notes.txt"))
        .contains("notes.txt, line ")
        .doesNotContain("hunter2");
  }

  @Test
  void aDataFileIsNotQuoted() {
    write("day.csv", "1\nhunter2\n");
    assertThat(
            refusal("New LoadShape.s useactual=y mult=(file=day.csv)\nNew Load.a bus1=mid daily=s"))
        .contains("line 2 of \"day.csv\"")
        .doesNotContain("hunter2");
  }

  @Test
  void nothingIsWrittenOrRun() throws IOException {
    read(
        """
        New LoadShape.s npts=1 mult=[1] action=dblsave
        New Generator.g bus1=mid debugtrace=yes
        Set Editor=touch Recorder=yes DemandInterval=yes
        Export voltages out.csv
        Save circuit dir=saved
        Show powers
        Plot profile
        FileEdit master.dss""");
    assertThat(refusal("DOScmd touch made")).contains("line 3", "run a program");
    assertThat(refusal("New Generator.g bus1=mid UserModel=machine.dll"))
        .contains("line 3", "plug-in");
    assertThat(refusal("New Storage.s bus1=mid DynaDLL=x.dll")).contains("plug-in");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(folder.resolve("master.dss"));
    }
  }

  @Test
  void cyclesAreRefused() {
    write("a.dss", "Redirect sub/../B.dss");
    write("b.dss", "\nRedirect a.dss");
    assertThat(refusal("Redirect a.dss")).contains("b.dss, line 2", "in a circle");
  }

  @Test
  void deepAndMultiplyingRedirectsAreRefused() {
    for (int i = 0; i < 70; i++) {
      write(i + ".dss", ("Redirect " + (i + 1) + ".dss\n").repeat(2));
    }
    write("70.dss", "");
    assertThat(refusal("Redirect 0.dss")).contains("more than 64 files within files");
    assertThat(refusal("Redirect 40.dss")).contains("more than 20,000 files");
  }

  @Test
  void endlessWorkIsRefused() {
    assertThat(refusal("! " + "x".repeat(8_000_001))).contains("line 3", "8,000,000 characters");
    assertThat(refusal("New Load." + "a".repeat(60) + " bus1=mid\nBatchEdit Load.^(.*a){30}b kw=1"))
        .contains("line 4", "steps of batch edits");
    assertThat(refusal(LOAD + "BatchEdit Load.$" + "(|)".repeat(60) + "\\b\\B kw=1"))
        .contains("steps of batch edits");
    assertThat(refusal("New Line.wide phases=100000")).contains("from 1 to 24");
    assertThat(refusal("New LoadShape.s npts=2e9")).contains("npts");
  }

  @Test
  void theFilesThatMayBeReadAreListedWithoutReadingTheCircuit() {
    Path shape = write("data/Day.csv", "1");
    Path table = write("data/pq.csv", "1,2");
    Path places = write("xy.csv", "");
    Path inner = write("data/shapes.dss", "New LoadShape.s mult=(file=day.csv)\n~ pqcsv=pq.csv\n");
    Path master =
        write("master.dss", TRUNK + "New Load.a kw=x\nRedirect data\\shapes.dss\nBusCoords xy.csv");
    assertThat(Inputs.files(master)).containsExactly(master, inner, shape, table, places);
  }
}
