package io.headroom.engine.schedule.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.engine.map.RandomFeeders;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.PowerFlow;
import io.headroom.grid.tree.State;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class MarginalLossesTest {
  private static final double STEP_MW = 1e-5;

  @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
  void matchFiniteDifferences(@ForAll long seed) {
    Network net = new Network(Study.of(RandomFeeders.next(new Random(seed)), List.of()));
    Optional<State> state = flow(net, 0, 0, 0);
    Assume.that(state.isPresent());
    MarginalLosses losses = new MarginalLosses(state.orElseThrow());
    for (int node = 0; node < net.nodes; node++) {
      assertThat(losses.byP[node]).isCloseTo(slope(net, node, STEP_MW, 0), within(1e-6));
      assertThat(losses.byQ[node]).isCloseTo(slope(net, node, 0, STEP_MW), within(1e-6));
    }
  }

  private static double slope(Network net, int node, double mw, double mvar) {
    double above = flow(net, node, mw, mvar).orElseThrow().lossMw();
    return (above - flow(net, node, -mw, -mvar).orElseThrow().lossMw()) / (2 * STEP_MW);
  }

  private static Optional<State> flow(Network net, int node, double mw, double mvar) {
    double[] p = new double[net.nodes];
    double[] q = new double[net.nodes];
    p[node] = mw / net.baseMva;
    q[node] = mvar / net.baseMva;
    return new PowerFlow(net).solve(p, q);
  }
}
