package io.headroom.engine.map.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.grid.Bus;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.models.Models;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class CircuitSearchTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double[] NO_SITES = {};

  @Property(tries = 40, seed = "21", shrinking = ShrinkingMode.OFF)
  void theQuickClimbAgreesWithWholePowerFlows(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = Study.of(RandomCircuits.next(random, random.nextInt(3, 30)), List.of());
    CircuitModel model =
        (CircuitModel) Models.of(study.withExistingViolationsHeld(random.nextBoolean()));
    Watched watched =
        new Watched(
            true, true, random.nextInt(4) == 0 ? 0.03 : NONE, random.nextInt(4) == 0 ? 1 : NONE);
    CircuitSearch search = new CircuitSearch(model, NO_SITES, NO_SITES, watched);
    double unitP = random.nextInt(4) == 0 ? -1 : 1;
    double unitQ = random.nextBoolean() ? 0 : random.nextDouble(-0.5, 0.5);
    List<Bus> buses = study.feeder().buses();
    for (int i = 0; i < 10; i++) {
      Site site = Site.at(buses.get(random.nextInt(1, buses.size())).id(), 0);
      site =
          site.bus().startsWith("t") && random.nextBoolean()
              ? site.withPhases("ac", i % 2 == 0 ? Site.Connection.WYE : Site.Connection.DELTA)
              : site;
      Stop expected = search.climbInFull(site, unitP, unitQ);
      Stop found = search.at(site).climb(unitP, unitQ);
      assertThat(found.mw())
          .as("%s: %s against %s", site.bus(), found, expected)
          .isCloseTo(expected.mw(), within(2e-4 * expected.mw() + 1e-7));
    }
  }

  @Property(tries = 12, seed = "22", shrinking = ShrinkingMode.OFF)
  void smallStepsStopWhereTheMapDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Study study =
        Study.of(RandomCircuits.next(random, 6), List.of())
            .withExistingViolationsHeld(true)
            .withControls(random.nextInt(4) == 0 ? Study.Controls.LOCKED : Study.Controls.ACTIVE);
    Site site = Site.at("t" + random.nextInt(2, 6), 0);
    CircuitModel model = (CircuitModel) Models.of(study);
    double mw =
        new CircuitSearch(model, NO_SITES, NO_SITES, new Watched(true, true, NONE, NONE))
            .at(site)
            .climb(1, 0)
            .mw();
    Assume.that(mw > 0.01);

    OperatingPoint point = model.withSites(List.of(site)).idleFlow().orElseThrow();
    int steps = 0;
    while (point.keepsLimits()) {
      double[] pMw = {++steps * mw / 200};
      double[] qMvar = {0};
      point = point.model().flowNear(point, pMw, qMvar).orElseThrow();
      if (study.controls() == Study.Controls.ACTIVE) {
        point = Controls.settle(point, pMw, qMvar).orElseThrow();
      }
    }
    assertThat(steps).isBetween(200, 202);
  }
}
