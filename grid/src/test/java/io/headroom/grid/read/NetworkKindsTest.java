package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of network that trip other tools, each held against an independent power flow. */
class NetworkKindsTest extends WithFiles {
  private static final double PU = 1e-9;

  @Test
  void aBranchWithNoImpedanceJoinsItsBusesAndKeepsItsRating() {
    Case data = new Case().source(1, 1).load(2, 1, 0.4).load(3, 2, 0.5);
    Flows flows = Flows.of(feeder(data.line(1, 2, 0.02, 0.04, 0).line(3, 2, 0, 0, 4)));
    double vm = Flows.behind(0.02, 0.04, 0.3, 0.09);
    assertThat(flows.vmPu(2)).isCloseTo(vm, within(PU));
    assertThat(flows.vmPu(3)).isCloseTo(vm, within(PU));
    assertThat(flows.loading("3-2")).isCloseTo(Math.hypot(2, 0.5) / vm / 4, within(PU));
  }

  @Test
  void aBranchWithNoImpedanceTakesAllTheCurrentOfItsParallel() {
    Flows flows = Flows.of(feeder(Case.chain().line(2, 3, 0, 0, 4)));
    assertThat(flows.vmPu(3)).isCloseTo(Flows.behind(0.02, 0.04, 0.3, 0.09), within(PU));
    assertThat(flows.loading("2-3")).isCloseTo(0, within(PU));
    assertThat(flows.loading("2-3#2"))
        .isCloseTo(Math.hypot(2, 0.5) / flows.vmPu(3) / 4, within(PU));
  }

  @Test
  void unequalAndOpposedParallelBranchesEachKeepTheirRating() {
    Case data =
        Case.chain()
            .branch(3, 2, 0.02, 0.09, 0.01, 0.5, 0, 0)
            .branch(2, 3, 0.1, 0.1, 0, 9, 1.01, 0);
    DenseFlow reference = new DenseFlow(data);
    Flows flows = assertMatches(data, reference);
    assertThat(flows.loading("2-3")).isCloseTo(reference.currentMva(1) / 4, within(PU));
    assertThat(flows.loading("3-2")).isCloseTo(reference.currentMva(2) / 0.5, within(PU));
    assertThat(flows.loading("2-3#2")).isCloseTo(reference.currentMva(3) / 9, within(PU));
    assertThat(flows.result().violations()).extracting(limit -> limit.at()).containsExactly("3-2");
  }

  @Test
  void aTransformerIsEnteredFromEitherSideAndShiftsBy150Degrees() {
    Case data = new Case().source(1, 1.02).load(2, 1, 0.4).load(3, 2, 0.5);
    data.branch(1, 2, 0.01, 0.08, 0.02, 0, 0.975, 150).branch(3, 2, 0.01, 0.06, 0.01, 0, 1.05, 30);
    assertMatches(data, new DenseFlow(data, 0, -150, -120));
  }

  @Test
  void busesMayBeOutOfOrderWithGapsAndTheSourceLast() {
    Case data =
        new Case().load(9_000_000_001L, 2, 0.5).bus(0, 1, 1, 0.4, 0.1, 0.6).source(77, 1.03);
    data.line(9_000_000_001L, 0, 0.05, 0.03, 0).line(0, 77, 0.02, 0.04, 0);
    Flows flows = assertMatches(data, new DenseFlow(data));
    assertThat(flows.result().buses())
        .extracting(BusFlow::bus)
        .containsExactly("9000000001", "0", "77");
  }

  @Test
  void aSourceMayHaveNoBranchesAndBaseKvMayBeZero() {
    Case data = Case.chain().source(8, 1.04);
    data.buses.forEach(bus -> bus[9] = 0);
    assertThat(assertMatches(data, new DenseFlow(data)).vmPu(8)).isCloseTo(1.04, within(PU));
    assertThat(Flows.of(feeder(new Case().source(1, 1.01))).vmPu(1)).isCloseTo(1.01, within(PU));
  }

  @Test
  void busesWithNoSupplyOrOfType4AreNamedAndLeftOut() {
    Case data = Case.chain().load(5, 1, 0).load(6, 1, 0).bus(7, 4, 1, 0, 0, 0).gen(7, 1, 0, 1, 1);
    data.line(3, 5, 0.1, 0.1, 0).line(5, 6, 0.1, 0.1, 0).branch(3, 7, 0.1, 0.1, 0.5, 0, 0, 0);
    data.branches.get(2)[10] = 0;
    Flows flows = Flows.of(feeder(data));
    assertThat(flows.warnings()).contains("no source supplies buses 5, 6, 7");
    assertThat(flows.vmPu(3)).isCloseTo(new DenseFlow(Case.chain()).voltage(3).abs(), within(PU));
  }

  @Test
  void generatorsHoldTheirBusOrFeedInAsItsTypeAndTheirStatusSay() {
    Case data = Case.chain().bus(4, 2, 0.5, 0.1, 0, 0).bus(5, 2, 0.5, 0.1, 0, 0);
    data.line(2, 4, 0.03, 0.06, 0).line(3, 5, 0.03, 0.06, 0);
    data.gen(4, 0.7, 3, 1.01, 1)
        .gen(4, 0.2, 0, 1.01, 1)
        .gen(5, 4, 4, 1.05, 0)
        .gen(3, 1, -0.2, 1.08, 1);
    data.buses.get(0)[7] = 0.93;
    Flows flows = assertMatches(data, new DenseFlow(data));
    assertThat(flows.vmPu(1)).isCloseTo(1, within(PU));
    assertThat(flows.vmPu(4)).isCloseTo(1.01, within(PU));
    assertThat(flows.warnings()).contains("bus 5: of type 2 with no generator in service");
    assertThat(feeder(data).buses().get(2))
        .returns(2.0, Bus::loadMw)
        .returns(1.0, Bus::generationMw)
        .returns(-0.2, Bus::generationMvar);
  }

  @Test
  void aGeneratorHoldsItsVoltageThroughABranchWithNoImpedance() {
    Case direct = Case.chain().gen(3, 0.5, 0, 0.995, 1);
    direct.buses.get(2)[1] = 2;
    Case switched = Case.chain().bus(4, 2, 0, 0, 0, 0).gen(4, 0.5, 0, 0.995, 1).line(3, 4, 0, 0, 0);
    Flows flows = Flows.of(feeder(switched));
    assertThat(flows.vmPu(4)).isCloseTo(0.995, within(PU));
    assertThat(flows.vmPu(2)).isCloseTo(new DenseFlow(direct).voltage(2).abs(), within(PU));
  }

  @Test
  void aReferenceBusWithNoGeneratorIsASourceOnlyWhereThereIsNoOther() {
    Case alone = Case.chain();
    alone.gens.clear();
    alone.buses.get(0)[7] = 1.03;
    assertThat(feeder(alone).sources()).containsExactly(new Source(0, 1.03, 0));
    Case second = Case.chain();
    second.buses.get(2)[1] = 3;
    assertThat(assertMatches(second, new DenseFlow(second)).warnings())
        .contains("taken as a load bus");
    Case off = Case.chain();
    off.gens.get(0)[7] = 0;
    assertThat(feederRefusal(off)).contains("no source");
  }

  @Test
  void randomFeedersMatchTheDenseFlow() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      Case data = new Case().source(0, 0.98 + 0.06 * random.nextDouble());
      for (int bus = 1; bus < 8; bus++) {
        data.bus(bus, 1, random.nextGaussian(), random.nextDouble(), 0.05, random.nextDouble());
        int above = random.nextInt(bus);
        for (int copies = random.nextInt(4) / 3; copies >= 0; copies--) {
          boolean up = random.nextBoolean();
          double tap = random.nextBoolean() ? 0 : 0.97 + 0.06 * random.nextDouble();
          double r = 0.03 * random.nextDouble() - 0.003;
          data.branch(
              up ? bus : above, up ? above : bus, r, 0.02, 0.02 * random.nextDouble(), 0, tap, 0);
        }
      }
      Collections.shuffle(data.buses, random);
      Collections.shuffle(data.branches, random);
      assertMatches(data, new DenseFlow(data));
    }
  }

  @Test
  void aLoadBeyondCollapseIsSaidToBe() {
    // Behind r = x = 0.1 p.u., an active load collapses at 1 / (2 (r + |z|)) = 2.07 p.u.
    Case data = new Case().source(1, 1).load(2, 41.42, 0).line(1, 2, 0.1, 0.1, 0);
    assertThat(refusal(() -> Flows.of(feeder(data))))
        .contains("collapses", "bus 2", "50.0%", "load-scale")
        .doesNotContain("NaN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpc.bus(:, 3:4) = 1e3 * mpc.bus(:, 3:4);",
        "mpc.branch(:, 3:4) = 160 * mpc.branch(:, 3:4);"
      })
  void kilowattsOrOhmsLeftUnconvertedAreSuspected(String slip) {
    assertThat(refusal(() -> Flows.of(feeder(Case.chain() + slip))))
        .contains("ohms", "kW")
        .doesNotContain("NaN");
  }

  @Test
  void aBandOfNoWidthNamesTheOptionsThatMendIt() {
    Study study = Study.of(feeder(Case.chain() + "mpc.bus(:, 12:13) = 1;"), List.of());
    assertThat(refusal(() -> new Network(study).requireUsableBands())).contains("vmin", "vmax");
    assertThat(new Network(study.withVmin(0.9).withVmax(1.1)).warnings()).isEmpty();
  }

  @Test
  void aLoopIsSolvedAndCanBeOpened() {
    Case ring = Case.chain().line(3, 1, 0.1, 0.1, 0);
    assertMatches(ring, new DenseFlow(ring));
    Feeder meshed = feeder(ring);
    assertThat(Flows.of(meshed.withOpen(List.of("1-3"))).vmPu(3))
        .isCloseTo(new DenseFlow(Case.chain()).voltage(3).abs(), within(PU));
  }

  private Flows assertMatches(Case data, DenseFlow reference) {
    Flows flows = Flows.of(feeder(data));
    for (double[] bus : data.buses) {
      Complex voltage = reference.voltage(bus[0]);
      BusFlow got = flows.buses().get(Long.toString((long) bus[0]));
      assertThat(got.vmPu()).isCloseTo(voltage.abs(), within(PU));
      assertThat(got.vaDegree()).isCloseTo(Math.toDegrees(voltage.getArgument()), within(1e-7));
    }
    for (int row = 0; row < data.branches.size(); row++) {
      assertThat(flows.result().branches().get(row).currentMva())
          .isCloseTo(reference.currentMva(row), within(1e-8));
    }
    return flows;
  }
}
