package io.headroom.grid.circuit.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Branch;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.TapChanger;
import io.headroom.grid.models.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;

/** Balanced feeders that are no trees. */
class MeshedFlowTest {
  private static final double[] NO_SITES = {};

  @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
  void everyBusAndBranchKeepsItsOwnEquation(@ForAll long seed) {
    Feeder feeder = mesh(new Random(seed));
    FlowResult flow = flow(Study.of(feeder, List.of()));
    Complex[] volts =
        flow.buses().stream()
            .map(bus -> ComplexUtils.polar2Complex(bus.vmPu(), Math.toRadians(bus.vaDegree())))
            .toArray(Complex[]::new);
    Complex[] leaving =
        feeder.buses().stream()
            .map(b -> new Complex(b.loadMw(), b.loadMvar()))
            .toArray(Complex[]::new);
    for (int b = 0; b < feeder.branches().size(); b++) {
      Branch branch = feeder.branches().get(b);
      BranchFlow power = flow.branches().get(b);
      int from = branch.from().bus();
      int to = branch.to().bus();
      Complex received = new Complex(power.pToMw(), power.qToMvar());
      Complex drop =
          received.divide(volts[to]).conjugate().multiply(new Complex(branch.rPu(), branch.xPu()));
      assertThat(volts[to].subtract(volts[from]).subtract(drop).abs()).isLessThan(1e-9);
      leaving[from] = leaving[from].add(new Complex(power.pFromMw(), power.qFromMvar()));
      leaving[to] = leaving[to].add(received);
    }
    assertThat(Arrays.stream(leaving).skip(1).mapToDouble(Complex::abs).max().orElse(0))
        .isLessThan(1e-7);
    assertThat(flow.importMw()).isCloseTo(leaving[0].getReal(), within(1e-7));
  }

  @Test
  void aRingOfSwitchesSharesItsCurrent() {
    List<Branch> ring =
        List.of(line(0, 1, 0.01, 0.01), line(1, 2, 0, 0), line(2, 3, 0, 0), line(1, 3, 0, 0));
    FlowResult flow = flow(Study.of(feeder(ring, 0, 0, 0, 3), List.of()));
    assertThat(flow.branches().stream().skip(1).mapToDouble(BranchFlow::pFromMw).toArray())
        .containsExactly(new double[] {1, 1, 2}, within(1e-6));
  }

  /** Through a reactance X alone, a load of unity power factor gets at most 1/(2X). */
  @Test
  void findsTheUpperSolutionRightUpToCollapse() {
    Study study = Study.of(feeder(List.of(line(0, 1, 0, 0.1)), 0, 5), List.of());
    for (double share : new double[] {0.9, 0.999, 0.99999}) {
      double vm =
          CircuitModel.of(study.withLoadScale(share))
              .idleFlow()
              .orElseThrow()
              .report()
              .buses()
              .get(1)
              .vmPu();
      assertThat(vm * vm).isCloseTo((1 + Math.sqrt(1 - share * share)) / 2, within(1e-8));
    }
    assertThat(CircuitModel.of(study.withLoadScale(1.0001)).idleFlow()).isEmpty();
    assertThat(CircuitModel.of(study.withLoadScale(2)).collapse(NO_SITES, NO_SITES))
        .hasMessageContaining("first at bus 1, beyond 50.0%");
  }

  /** Each link carries 5 MW between buses at 1 p.u., so sin δ = 0.5. */
  @Test
  void generatorsHoldTheirVoltagesWhereAnglesSpreadWidely() {
    List<Branch> chain = IntStream.range(0, 5).mapToObj(i -> line(i, i + 1, 0, 0.1)).toList();
    Feeder plain = feeder(chain, 0, 0, 0, 0, 0, 5);
    List<Regulator> held =
        IntStream.rangeClosed(1, 5).mapToObj(bus -> new Regulator(bus, 1, -9, 9)).toList();
    Feeder feeder =
        new Feeder("chain", 1, plain.buses(), chain, plain.sources(), held, List.of(), List.of());
    BusFlow last =
        CircuitModel.of(Study.of(feeder, List.of()))
            .idleFlow()
            .orElseThrow()
            .report()
            .buses()
            .get(5);
    assertThat(last.vmPu()).isCloseTo(1, within(1e-9));
    assertThat(last.vaDegree()).isCloseTo(-150, within(1e-6));
  }

  @Test
  void tiedSourcesExchangePower() {
    Feeder plain = feeder(List.of(line(0, 1, 0.1, 0), line(1, 2, 0.1, 0)), 0, 0, 0);
    Feeder tied =
        Feeder.of(
            "tied",
            1,
            plain.buses(),
            plain.branches(),
            List.of(new Source(0, 1.02, 0), new Source(2, 1, 0)));
    FlowResult flow = flow(Study.of(tied, List.of()));
    assertThat(flow.buses().get(1).vmPu()).isCloseTo(1.01, within(1e-12));
    assertThat(flow.lossMw()).isCloseTo(0.02 * 0.02 / 0.2, within(1e-12));
  }

  @Test
  void aTapChangerStepsIntoItsBandOnlyWhenItIsRun() {
    Study study = withTapChanger(0.995, 1.02);
    assertThat(flow(study).buses().get(1).vmPu()).isLessThan(0.96);
    FlowResult locked = flow(study.withControls(Study.Controls.LOCKED));
    assertThat(locked.buses().get(1).vmPu()).isBetween(0.995, 1.02);
    assertThat(locked.controls().get(0).tap()).hasValue(-2);
    assertThat(locked.warnings()).isEmpty();
  }

  @Test
  void aTapChangerThatHuntsIsNamed() {
    FlowResult flow = flow(withTapChanger(0.999, 1.001).withControls(Study.Controls.LOCKED));
    assertThat(flow.warnings()).singleElement().asString().contains("do not come to rest: oltc");
  }

  @Test
  void aSiteAtNoBusIsRefused() {
    assertThatThrownBy(
            () -> CircuitModel.of(withTapChanger(0.9, 1).withSites(List.of(Site.at("x", 1)))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no bus x");
  }

  private static Study withTapChanger(double vminPu, double vmaxPu) {
    Branch neutral = line(0, 1, 0.045, 0.01);
    List<Branch> byTap =
        IntStream.rangeClosed(-5, 5)
            .mapToObj(
                tap ->
                    new Branch(
                        neutral.id(), neutral.from(), neutral.to(), 0.045, 0.01, 1 + 0.02 * tap, 0))
            .toList();
    Feeder plain = feeder(List.of(neutral), 0, 1);
    List<TapChanger> changers =
        List.of(new TapChanger("oltc", 1, vminPu, vmaxPu, -5, 0, false, byTap));
    return Study.of(
        new Feeder(
            "tapped",
            1,
            plain.buses(),
            plain.branches(),
            plain.sources(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            changers,
            Optional.empty()),
        List.of());
  }

  /** A random tree with further branches, of which some have no impedance, or next to none. */
  private static Feeder mesh(Random random) {
    int size = random.nextInt(3, 30);
    List<Branch> branches = new ArrayList<>();
    for (int b = 1; b < size + size / 3 + 1; b++) {
      int to = b < size ? b : random.nextInt(1, size);
      double scale = List.of(0.0, 1e-9, 1e-5, 0.01, 0.01, 0.01).get(random.nextInt(6));
      branches.add(
          Branch.line(
              "l" + b,
              random.nextInt(to),
              to,
              scale * random.nextDouble(),
              scale * random.nextDouble(0.1, 1),
              0));
    }
    return feeder(branches, random.doubles(size, -1.0 / size, 3.0 / size).toArray());
  }

  private static Branch line(int from, int to, double rPu, double xPu) {
    return Branch.line(from + "-" + to, from, to, rPu, xPu, 0);
  }

  private static Feeder feeder(List<Branch> branches, double... loadsMw) {
    List<Bus> buses =
        IntStream.range(0, loadsMw.length)
            .mapToObj(i -> Bus.withLoad("" + i, loadsMw[i], 0))
            .toList();
    return Feeder.of("mesh", 1, buses, branches, List.of(new Source(0, 1, 0)));
  }

  private static FlowResult flow(Study study) {
    return Models.of(study).idleFlow().orElseThrow().report();
  }
}
