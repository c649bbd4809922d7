package io.headroom.engine.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.engine.BusCapacity;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class MapAgainstBisectionTest {
  @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
  void everyBusStopsWhereBisectionDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Study study = study(random);
    Assume.that(hasPowerFlow(study));
    MapOptions options = options(random);
    boolean lagging = options.kind() == MapOptions.Kind.LOAD && random.nextBoolean();
    Bisection plain = new Bisection(study, options);
    for (BusCapacity bus :
        CapacityMap.of(study.withPowerFactor(lagging ? 0.8 : 1), options).buses()) {
      Bisection.Found expected = plain.at(bus.bus(), lagging ? -0.75 : 0);
      assertThat(bus.capacityMw())
          .as("%s against %s", bus, expected)
          .isCloseTo(expected.mw(), within(1e-5 * Math.min(1e9, expected.mw()) + 1e-7));
      assertThat(bus.limit()).as("%s", bus).isEqualTo(expected.limit());
    }
  }

  @Property(tries = 20, seed = "6", shrinking = ShrinkingMode.OFF)
  void noFixedPowerFactorBeatsTheInvertersChoice(@ForAll long seed) {
    Study study = study(new Random(seed));
    Assume.that(hasPowerFlow(study));
    MapOptions options = MapOptions.of(MapOptions.Kind.PV);
    CapacityMap map = CapacityMap.of(study.withPowerFactor(0.8), options);
    Assume.that(map.before().violations().isEmpty());
    Bisection plain = new Bisection(study, options);
    for (BusCapacity bus : map.buses()) {
      assertThat(Math.abs(bus.qMvar())).isLessThanOrEqualTo(0.750001 * bus.capacityMw());
      for (double unitQ = -0.75; unitQ <= 0.75; unitQ += 0.25) {
        assertThat(bus.capacityMw())
            .as("%s at %s", bus, unitQ)
            .isGreaterThanOrEqualTo(plain.at(bus.bus(), unitQ).mw() * (1 - 1e-4));
      }
    }
  }

  static Study study(Random random) {
    Study study = Study.of(RandomFeeders.next(random), List.of());
    return random.nextInt(8) == 0 ? study.withPowerLimit(random.nextDouble(0.5, 4)) : study;
  }

  static MapOptions options(Random random) {
    MapOptions options =
        MapOptions.of(random.nextInt(3) == 0 ? MapOptions.Kind.LOAD : MapOptions.Kind.PV);
    if (random.nextInt(4) == 0) {
      options = options.withMaxVoltageChange(random.nextDouble(0.01, 0.08));
    }
    return random.nextInt(4) == 0 ? options.withMaxReverseFlow(random.nextInt(3)) : options;
  }

  static boolean hasPowerFlow(Study study) {
    Network net = new Network(study);
    return new PowerFlow(net).solve(new double[net.nodes], new double[net.nodes]).isPresent();
  }
}
