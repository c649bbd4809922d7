package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, what is warned of, and what the feeder says of the circuit. */
class StatementsTest extends WithScripts {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Frobnicate; "Frobnicate" is not an OpenDSS command
          New Lode.a bus1=mid; "Lode" is not a class
          New Load.a bus1=mid kw=12,5; "5" must be from -1 to 1
          New Load.a bus1=mid kw=ten; kw: "ten" is not a number
          New Load.a bus1=mid kw=(1 0 /); not a finite number
          New Load.a bus1=mid.a; must be a node's number
          New Load.a bus1=mid conn=star; neither wye nor delta
          New Load.a bus1=mid model=8; needs ZIPV
          New Load.a bus1=mid yearly=gone; no LoadShape "gone"
          New Line.a bus1=mid bus2=b linecode=gone; no LineCode "gone"
          New Line.a bus1=mid bus2=b rmatrix=[1 0 0 0 1 0 0 0 1]; end each row with |
          New Line.a bus1=mid bus2=b rmatrix=[1] xmatrix=[1]; fewer rows
          New Line.a bus1=mid bus2=b units=meters; none of mi, kft
          New Transformer.t buses=[mid b] wdg=3; from 1 to 2
          New RegControl.r vreg=120; needs a transformer
          New CapControl.c type=voltage; needs a capacitor
          New PVSystem.p bus1=mid balanced=yes; balanced
          New PVSystem.p bus1=mid controlmode=GFM; grid-forming
          New IndMach012.m bus1=mid; does not model this class
          New Vsource.v bus1=mid frequency=50; DefaultBaseFrequency
          New Circuit.second; needs Clear
          Load.gone.kw=1; no object "Load.gone"
          Open Line.gone; no object "Line.gone"
          AllocateLoads; would change the circuit
          Reduce; would change the circuit
          MakePosSeq; would change the circuit
          Set LoadModel=Admittance; does not model
          Set Frobs=1; not a known option
          """)
  void whatWouldChangeTheFlowIsRefusedAtItsLine(String line, String cause) {
    assertThat(refusal(line))
        .startsWith(folder.resolve("master.dss") + ", line 3: ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          New InvControl.i mode=voltvar; InvControl.i: this control is not run
          New StorageController.s element=Line.trunk; this control is not run
          New Fuse.f monitoredobj=Line.trunk; protection is not run
          New Fault.f bus1=mid r=50; leaves this fault on
          New Line.trunk length=4; defined twice
          Update Line.trunk length=4; edits nothing
          New PVSystem.p bus1=mid model=7; keeps a constant power
          Set DefaultBaseFrequency=50; taken to hold from the start
          New Transformer.t buses=[mid b] xhl=0 xht=0; a reactance of 0
          Edit Load.gone kw=1; line 3: there is no such object
          Edit Line.trunk units=feet; counts as none
          Edit Line.trunk length=(2) , units=mi; what follows an empty value
          New Transformer.t buses=[mid low] kvs=[12.47 0.48]; bus "low": the voltage base is far
          """)
  void whatIsDoubtfulIsWarnedOf(String line, String doubt) {
    assertThat(read(line).warnings()).singleElement().asString().contains(doubt);
  }

  @Test
  void whatIsDisabledOrOnlyWatchesNeedsNoWord() {
    Feeder feeder =
        read(
            """
            New UPFC.u bus1=mid enabled=no
            New InvControl.i
            Disable InvControl.*
            New Monitor.m Line.trunk 1 mode=1 whatever=2
            New EnergyMeter.e Line.trunk
            Set MarkCapacitors=yes Tolerance=1e-3
            Summary""");
    assertThat(feeder.warnings()).isEmpty();
  }

  @Test
  void aPartOfACircuitAsksForTheMaster() {
    assertThatThrownBy(() -> Inputs.feeder(write("lines.dss", "New Line.a bus1=a bus2=b")))
        .hasMessageContaining("is this the master file?");
    assertThatThrownBy(() -> Inputs.feeder(write("codes.dss", "New LineCode.a r1=1")))
        .hasMessageContaining("give the master file");
  }

  @Test
  void busesThatTheScriptGivesNoBaseTakeARatedVoltage() {
    String script =
        TRUNK + "New Transformer.t phases=1 buses=[mid.1 low.1] kvs=[7.2 0.12] taps=[1 1.05]";
    Feeder feeder = Inputs.feeder(write("master.dss", script));
    assertThat(bus(feeder, "mid").baseKv()).isCloseTo(12.47, within(0.001));
    assertThat(bus(feeder, "low").baseKv()).isCloseTo(0.12 * Math.sqrt(3), within(1e-6));
    assertThat(feeder.warnings()).singleElement().asString().contains("gives no voltage base");
  }

  @Test
  void aGivenBaseCounts() {
    Path master = write("master.dss", TRUNK + BASES + "SetkVBase bus=MID kVLN=7\n");
    assertThat(bus(Inputs.feeder(master), "mid").baseKv())
        .isCloseTo(7 * Math.sqrt(3), within(1e-6));
  }

  @Test
  void branchesAreTheClosedElementsBetweenBuses() {
    Feeder feeder =
        read(
            """
            New Line.Tie head mid switch=y
            New Line.off head mid enabled=no
            New Reactor.choke mid far x=1
            New Capacitor.c far
            New SwtControl.s Line.tie action=open""");
    assertThat(feeder.branches())
        .extracting(Branch::id)
        .containsExactly("line.trunk", "reactor.choke");
    assertThat(feeder.branches().get(0).from().ratingMva())
        .isCloseTo(0.4 * 12.47 * Math.sqrt(3), within(1e-9));
  }

  @Test
  void closeWithNoTerminalMeansTheLastOneOpened() {
    Feeder feeder = read("New Line.tie head mid\nOpen Line.tie term=2\nClose Line.tie");
    assertThat(feeder.branches()).hasSize(2);
  }

  @Test
  void devicesHaveTheScriptsMultipliers() {
    Feeder feeder =
        read(
            """
            New XYCurve.heat npts=2 points=[25 1, 75 0.8]
            New Load.a bus1=mid kw=100
            New Load.b bus1=mid kw=100 status=fixed
            New PVSystem.p bus1=mid pmpp=200 kva=200 temperature=50 p-tcurve=heat
            New Storage.s bus1=mid kwrated=300
            Set LoadMult=0.5""");
    assertThat(feeder.devices())
        .extracting(
            device -> device.id() + " " + device.kind() + " " + Math.round(1000 * device.pMw()))
        .containsExactly(
            "load.a LOAD 50", "load.b LOAD 100", "pvsystem.p PV 180", "storage.s STORAGE -3");
    assertThat(bus(feeder, "mid").generationMw()).isCloseTo(0.177, within(1e-9));
  }

  @Test
  void aScriptIsToldFromOtherFormats() {
    assertThat(OpenDss.isScript("// A feeder\nclear\nnew object=circuit.a")).isTrue();
    assertThat(OpenDss.isScript("Compile (C:\\a\\b.dss)")).isTrue();
    assertThat(OpenDss.isScript("name,kv\nNew,12.47\nredirect,0.4\nnew;1.5")).isFalse();
    assertThat(OpenDss.isScript("name\tkv\nNew\t12.47\nNew St.Mary\t11")).isFalse();
    assertThat(OpenDss.isScript("function mpc = a\nnew = mpc.bus;\n")).isFalse();
  }
}
