package io.headroom.engine.ports;

import static io.headroom.engine.ports.Circuits.objectiveMw;
import static io.headroom.engine.ports.Circuits.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import io.headroom.config.Settings;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Limit;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.testkit.Folders;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A balanced radial study has two formulations, which share no equation and no solver. */
class AgainstTheTreeTest {
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Feeder IEEE33 = Inputs.feeder(Folders.project("examples/ieee33.m"));
  private static final List<Site> SITES =
      Stream.of("9", "18", "21", "24", "32").map(bus -> Site.at(bus, 4)).toList();
  private static final Study PLAIN = Study.of(IEEE33, SITES).withLoadScale(0.4);

  static Stream<Named<Study>> studies() {
    Site picky = Site.at("18", 4).withReactiveRange(-0.1, 0);
    return Stream.of(
        named("voltages", PLAIN),
        named("reactive power", PLAIN.withPowerFactor(0.95)),
        named("a site's Mvar", PLAIN.withSites(List.of(picky)).withPowerFactor(0.9)),
        named("dear losses", PLAIN.withLossWeight(20)),
        named("a guaranteed share", PLAIN.withMinShare(0.15)),
        named("all guaranteed", PLAIN.withSites(List.of(Site.at("9", 0.5))).withMinShare(1)),
        named("ratings", PLAIN.withDefaultRating(2)),
        named("a power limit", PLAIN.withPowerLimits(Map.of("2-3", 2.0))),
        named(
            "PV that must lift a voltage",
            PLAIN.withLoadScale(1).withVmin(0.96).withLossWeight(60)),
        named("no sites", PLAIN.withSites(List.of())),
        named("no capacity", PLAIN.withSites(List.of(Site.at("9", 0), Site.at("18", 9)))),
        named(
            "boundless capacity", PLAIN.withSites(List.of(Site.at("9", 1e6), Site.at("24", 1e6)))),
        named("a site at the source", PLAIN.withSites(List.of(Site.at("1", 7), Site.at("18", 9)))),
        named("no export", with(new Source(0, 1, 0, 0, ANY, -ANY, ANY), List.of())),
        named(
            "a source's Mvar",
            with(new Source(0, 1, 0, -ANY, ANY, -ANY, 2), List.of()).withPowerFactor(0.9)),
        named(
            "a held voltage",
            with(new Source(0, 1, 0), List.of(new Regulator(5, 1.02, -ANY, ANY)))),
        named(
            "one held at the limit",
            with(new Source(0, 1, 0), List.of(new Regulator(28, 1.05, -9, 9))).withVmax(1.05)),
        named(
            "a generator's Mvar",
            with(new Source(0, 1, 0), List.of(new Regulator(5, 1, -2, 9))).withLossWeight(3)),
        named("a series capacitor that cancels its line", resonant()));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void findsTheSameOptimumAndTheSameWorth(Study study) {
    SolveResult tree = solve(study);
    SolveResult ports = solve(CircuitModel.of(study), Settings.defaults());

    assertThat(tree.status()).isEqualTo(Status.SOLVED);
    assertThat(ports.status()).isEqualTo(Status.SOLVED);
    assertThat(objectiveMw(ports)).isCloseTo(objectiveMw(tree), withinPercentage(0.01));
    for (Limit.Kind kind : Limit.Kind.values()) {
      double worth = worthMw(tree, kind);
      assertThat(worthMw(ports, kind)).isCloseTo(worth, within(2e-3 + 0.02 * worth));
    }
  }

  @Test
  void findsTheSameFairShare() {
    Study fair = PLAIN.withPowerFactor(0.95).withFair(true);

    SolveResult ports = solve(CircuitModel.of(fair), Settings.defaults());

    assertThat(ports.status()).isEqualTo(Status.SOLVED);
    assertThat(ports.fairness().orElseThrow().share())
        .isCloseTo(solve(fair).fairness().orElseThrow().share(), withinPercentage(0.1));
  }

  private static double worthMw(SolveResult result, Limit.Kind kind) {
    return result.dispatch().orElseThrow().binding().stream()
        .filter(limit -> limit.kind() == kind)
        .mapToDouble(limit -> limit.worthMw().orElse(0))
        .sum();
  }

  private static Study with(Source source, List<Regulator> generators) {
    Feeder feeder =
        new Feeder(
            "changed",
            IEEE33.baseMva(),
            IEEE33.buses(),
            IEEE33.branches(),
            List.of(source),
            generators,
            List.of(),
            List.of());
    return Study.of(feeder, SITES).withLoadScale(0.4);
  }

  private static Study resonant() {
    List<Bus> buses = Stream.of("a", "b", "c", "d").map(id -> Bus.withLoad(id, 0, 0)).toList();
    List<Branch> branches =
        List.of(
            Branch.line("line", 0, 1, 0, 0.02, 0),
            Branch.line("capacitor", 1, 2, 0, -0.02, 0),
            Branch.line("spur", 2, 3, 0.02, 0.01, 0));
    Feeder feeder = Feeder.of("resonant", 1, buses, branches, List.of(new Source(0, 1, 0)));
    return Study.of(feeder, List.of(Site.at("d", 5))).withVmin(0.95).withVmax(1.05);
  }
}
