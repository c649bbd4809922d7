package io.headroom.grid.circuit.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Inputs;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import io.headroom.grid.models.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The study's view of an unbalanced circuit.
 *
 * <pre>
 * head ── reg ── mid ── far (a, b, c)
 *                 ├──── spur (b)
 *                 └─(delta-delta)─ plant
 * </pre>
 */
class CircuitModelTest {
  private static final String SCRIPT =
      """
      New Circuit.c bus1=head basekv=12.47 pu=1.02 r1=0.1 x1=0.9 r0=0.3 x0=1.7
      New Transformer.reg buses=[head reg] kvs=[12.47 12.47] kvas=[9000 9000] xhl=0.1
      New RegControl.reg transformer=reg winding=2 vreg=122 band=2 bus=far
      New Line.trunk reg mid r1=0.3 x1=0.4 r0=0.7 x0=1.3 length=3
      New Line.far mid far r1=0.3 x1=0.4 r0=0.7 x0=1.3 length=3 normamps=100
      New Line.spur mid.2 spur.2 phases=1 r1=0.5 x1=0.5
      New Transformer.plant buses=[mid plant] conns=[delta delta] kvs=[12.47 0.48] kvas=[500 500]
      New Load.far bus1=far kv=12.47 kw=1500 model=4
      New Load.spur bus1=spur.2 phases=1 kv=7.2 kw=300
      New Load.plant bus1=plant conn=delta kv=0.48 kw=200
      Set VoltageBases=[12.47 0.48]
      CalcVoltageBases
      """;

  @TempDir Path folder;

  @Test
  void aSectionWithNoGroundHasItsBandBetweenPhases() {
    assertThat(flow(study("").withVmin(1.5).withVmax(2)).violations())
        .extracting(limit -> limit.at() + " " + limit.phase().orElseThrow())
        .contains("plant ab", "plant bc", "plant ca", "far a", "spur b")
        .doesNotContain("plant a", "head a", "spur a");
  }

  @Test
  void aLoneWindingWithNoGroundIsJudgedByItsOwnVoltage() {
    String winding = "New Transformer.t phases=1 buses=[mid.1 house.1.2] kvs=[7.2 0.24]\n";
    for (String baseKv : List.of("0.208", "0.24")) {
      FlowResult flow =
          flow(study(winding + "Set VoltageBases=[12.47 " + baseKv + "]\nCalcVoltageBases"));
      assertThat(flow.buses())
          .filteredOn(bus -> bus.bus().equals("house"))
          .singleElement()
          .satisfies(bus -> assertThat(bus.vmPu()).isBetween(1.0, 1.05));
    }
  }

  @Test
  void aPhaseWithNoSupplyHasNoBandAndTakesNoPower() {
    Site site = Site.at("far", 1).withPhases("a", Site.Connection.WYE);
    NetworkModel model =
        Models.of(
            study("Open Line.far 1 1")
                .withSites(List.of(site))
                .withControls(Study.Controls.OFF)
                .withVmin(0.8));
    assertThat(model.idleFlow().orElseThrow().violations())
        .noneMatch(limit -> limit.kind() == Limit.Kind.VOLTAGE_MIN);
    assertThat(model.supplies(0)).isFalse();
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("PV at bus far has no supply"));
  }

  @Test
  void aSiteNeedsThePhasesThatItNames() {
    Site site = Site.at("SPUR", 1);
    assertThatThrownBy(
            () ->
                Models.of(study("").withSites(List.of(site.withPhases("ab", Site.Connection.WYE)))))
        .hasMessageContaining("names the phases ab; the bus has b");
    assertThatThrownBy(
            () ->
                Models.of(study("").withSites(List.of(site.withPhases("", Site.Connection.DELTA)))))
        .hasMessageContaining("needs two phases");
  }

  @Test
  void aSiteFeedsInAsAGeneratorOnItsPhasesDoes() {
    Site site = Site.at("far", 1).withPhases("bc", Site.Connection.DELTA);
    NetworkModel model = Models.asGiven(study("").withSites(List.of(site)));
    OperatingPoint expected =
        Models.asGiven(
                study("New Generator.g bus1=far.2.3 phases=1 conn=delta kv=12.47 kw=400 kvar=-100"))
            .idleFlow()
            .orElseThrow();
    assertThat(
            ((CircuitPoint) model.flow(new double[] {0.4}, new double[] {-0.1}).orElseThrow())
                .values())
        .containsExactly(((CircuitPoint) expected).values(), within(1e-8));
  }

  @Test
  void anOpenedBranchLeavesItsBusesOut() {
    FlowResult flow = flow(Study.of(study("").feeder().withOpen(List.of("line.spur")), List.of()));
    assertThat(flow.buses()).extracting(BusFlow::bus).doesNotContain("spur");
    assertThat(flow.warnings())
        .anyMatch(warning -> warning.contains("no source supplies bus spur"));
  }

  @Test
  void heldLimitsAreListedAndKept() {
    Study study = study("").withLoadScale(1.5);
    List<Limit> broken = flow(study).violations();
    FlowResult held = flow(study.withExistingViolationsHeld(true));
    assertThat(broken)
        .anyMatch(limit -> limit.kind() == Limit.Kind.THERMAL && limit.at().equals("line.far"));
    assertThat(held.held()).isEqualTo(broken);
    assertThat(held.violations()).isEmpty();
  }

  @Test
  void theRegulatorAnswersNewPowerOnlyWhenItIsSettledAgain() {
    NetworkModel model = Models.of(study("").withSites(List.of(Site.at("far", 3))));
    double[] pMw = {3};
    double[] qMvar = {0};
    FlowResult locked = model.flow(pMw, qMvar).orElseThrow().report();
    FlowResult active = Controls.settle(model, pMw, qMvar).orElseThrow().report();
    assertThat(locked.controls()).isEqualTo(model.idleFlow().orElseThrow().report().controls());
    assertThat(120 * farPu(locked)).isGreaterThan(125);
    assertThat(120 * farPu(active)).isBetween(121.0, 123.0);
  }

  @Test
  void lossSlopesAreThoseOfNearbyFlows() {
    NetworkModel model =
        Models.of(
            study("")
                .withSites(
                    List.of(
                        Site.at("far", 1),
                        Site.at("plant", 1).withPhases("ab", Site.Connection.DELTA))));
    double[] pMw = {0.5, 0.1};
    double[] qMvar = {0.1, 0};
    OperatingPoint point = model.flow(pMw, qMvar).orElseThrow();
    OperatingPoint.LossSlopes slopes = point.lossSlopes().orElseThrow();
    double moved =
        model
                .flowNear(point, new double[] {0.5001, 0.1}, new double[] {0.1, 1e-5})
                .orElseThrow()
                .lossMw()
            - point.lossMw();
    assertThat(moved).isCloseTo(1e-4 * slopes.byP()[0] + 1e-5 * slopes.byQ()[1], within(1e-9));
  }

  @Test
  void anOperationScalesSingleDevices() {
    NetworkModel model = Models.asGiven(study(""));
    double[] factors = {Double.NaN, 0, Double.NaN};
    NetworkModel halved = model.at(new Operation(0.5, 1, factors, factors, new double[0], 0));
    NetworkModel expected = Models.asGiven(study("Edit Load.spur kw=0").withLoadScale(0.5));
    assertThat(halved.idleFlow().orElseThrow().importMw())
        .isCloseTo(expected.idleFlow().orElseThrow().importMw(), within(1e-8));
  }

  /** The load takes its own voltage below its cut-off, where it draws nothing. */
  @Test
  void aLoadWithNoSolutionOnEitherSideOfAJumpStaysAtIt() {
    Curve.Piece off = new Curve.Piece(0.9995, List.of(), List.of());
    Curve cutOff = new Curve(List.of(off, Curve.CONSTANT_POWER.pieces().get(0)), 0);
    VoltageSource source =
        new VoltageSource(
            "grid",
            Terminal.of(0, 1),
            Terminal.of(0, 0),
            List.of(new Complex(1000)),
            ComplexMatrix.of(1, (i, j) -> Complex.ONE));
    Port load = new Port(new Across(0, 1, 0), 1000, 800, 0, cutOff, -1, true);
    Snapshot solved =
        Snapshot.solve(
            new Circuit(
                List.of(1000.0),
                List.of(),
                List.of(load),
                List.of(source),
                List.of(),
                List.of(),
                List.of()),
            1);
    assertThat(solved.converged()).isTrue();
    assertThat(solved.volts().get(0).get(1).abs()).isCloseTo(999.5, within(0.51));
  }

  @Test
  void aGeneratorWhoseVoltageIsOutOfReachStaysAtItsRange() {
    String generator = "New Generator.g bus1=far.1.2 phases=1 conn=delta kv=12.47 kw=100 ";
    Study.Controls off = Study.Controls.OFF;
    assertThat(
            farPu(
                flow(
                    study(generator + "model=3 vpu=1.9 maxkvar=80 minkvar=-80").withControls(off))))
        .isCloseTo(farPu(flow(study(generator + "kvar=80").withControls(off))), within(1e-8));
  }

  @Test
  void theDigestTellsStudiesApart() {
    assertThat(digest(study(""))).isEqualTo(digest(study("")));
    assertThat(
            Stream.of(
                study("Edit Load.far model=1"),
                study("").withVmax(1.06),
                study("Edit Line.spur length=2")))
        .allSatisfy(other -> assertThat(digest(other)).isNotEqualTo(digest(study(""))));
  }

  private static byte[] digest(Study study) {
    Digest digest = new Digest();
    Models.of(study).digest(digest);
    return digest.finish();
  }

  private static double farPu(FlowResult flow) {
    return flow.buses().stream()
        .filter(bus -> bus.bus().equals("far"))
        .findFirst()
        .orElseThrow()
        .nodes()
        .get(0)
        .vmPu();
  }

  private static FlowResult flow(Study study) {
    return Models.of(study).idleFlow().orElseThrow().report();
  }

  private Study study(String more) {
    try {
      return Study.of(
          Inputs.feeder(Files.writeString(folder.resolve("c.dss"), SCRIPT + more)), List.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
