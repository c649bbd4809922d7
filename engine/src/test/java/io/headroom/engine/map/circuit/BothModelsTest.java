package io.headroom.engine.map.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.engine.map.RandomFeeders;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.engine.map.tree.TreeSearch;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.tree.Network;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A balanced radial feeder is the same through the tree and through the general network. */
class BothModelsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Property(tries = 300, seed = "12", shrinking = ShrinkingMode.OFF)
  void theFlowsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = study(random).withLoadScale(random.nextDouble(0, 3));
    double[] pMw = {random.nextDouble(3)};
    double[] qMvar = {random.nextDouble(-1, 1)};
    Optional<FlowResult> tree = new Network(study).flow(pMw, qMvar).map(OperatingPoint::report);
    Optional<FlowResult> general =
        CircuitModel.of(study).flow(pMw, qMvar).map(OperatingPoint::report);
    assertThat(general.isPresent()).isEqualTo(tree.isPresent());
    if (tree.isPresent()) {
      assertThat(general.get())
          .usingRecursiveComparison()
          .withEqualsForType(BothModelsTest::close, Double.class)
          .withEqualsForType((a, b) -> close(a.orElse(-1), b.orElse(-1)), OptionalDouble.class)
          .ignoringCollectionOrderInFields("violations")
          .ignoringFields("buses.distancePu", "warnings")
          .isEqualTo(tree.get());
    }
  }

  @Property(tries = 150, seed = "13", shrinking = ShrinkingMode.OFF)
  void theMapsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = study(random);
    double[] pMw = {random.nextBoolean() ? 0 : random.nextDouble(1)};
    double[] qMvar = {0};
    Network network = new Network(study);
    Assume.that(network.flow(pMw, qMvar).isPresent());
    Watched watched =
        new Watched(
            true,
            true,
            random.nextInt(4) == 0 ? random.nextDouble(0.01, 0.08) : NONE,
            random.nextInt(4) == 0 ? random.nextInt(3) : NONE);
    double unitP = random.nextInt(3) == 0 ? -1 : 1;
    double unitQ = random.nextBoolean() ? 0 : random.nextDouble(-0.75, 0.75);
    Search tree = new TreeSearch(network, pMw, qMvar, watched);
    Search general = new CircuitSearch(CircuitModel.of(study), pMw, qMvar, watched);
    for (BusFlow bus : tree.start().report().buses()) {
      if (bus.upstream().isPresent()) {
        Stop expected = tree.at(Site.at(bus.bus(), 0)).climb(unitP, unitQ);
        Stop found = general.at(Site.at(bus.bus(), 0)).climb(unitP, unitQ);
        assertThat(found.mw())
            .as("%s: %s against %s", bus.bus(), found, expected)
            .isCloseTo(expected.mw(), within(1e-4 * Math.min(1e9, expected.mw()) + 1e-7));
        assertThat(found.reason())
            .as("%s: %s against %s", bus.bus(), found, expected)
            .isEqualTo(expected.reason());
      }
    }
  }

  private static Study study(Random random) {
    Feeder feeder = RandomFeeders.next(random);
    Site site = Site.at("b" + (feeder.buses().size() - 1), 1);
    Study study = Study.of(feeder, List.of(site));
    study = random.nextInt(4) == 0 ? study.withDefaultRating(random.nextDouble(1, 5)) : study;
    // The tree's power limits leave out what circulates between parallel branches of unlike taps.
    boolean parallel = feeder.branches().size() > feeder.buses().size() - feeder.sources().size();
    return random.nextInt(2) == 0 && !parallel
        ? study.withPowerLimit(random.nextDouble(0.5, 4))
        : study;
  }

  private static boolean close(double one, double other) {
    return one == other || Math.abs(one - other) <= 1e-7 * Math.max(1, Math.abs(one));
  }
}
