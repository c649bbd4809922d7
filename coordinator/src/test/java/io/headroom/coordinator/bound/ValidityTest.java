package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.coordinator.cone.TreeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.grid.tree.LinearLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** No box, cut or bound may exclude a power flow that the gate accepts. */
@PropertyDefaults(tries = 300, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
class ValidityTest {
  /** What a power flow leaves of its equations, far below the gate's tolerances. */
  private static final double ROUNDING = 1e-10;

  /** A subtree, its first box, and power flows in it, the worst first. */
  private record Drawn(Subtree part, Box box, List<double[]> flows, Random random) {}

  @Property(seed = "1")
  void aSweepKeepsEveryFlowThatReachesTheFloor(@ForAll long seed) {
    for (Drawn drawn : draw(seed, 20)) {
      for (int i = 0; i < drawn.flows.size(); i += 3) {
        Box box = drawn.box.copy();
        assertThat(BoxSweep.narrow(drawn.part, List.of(), floor(drawn, i), box)).isTrue();
        drawn.flows.subList(i, drawn.flows.size()).forEach(x -> assertInside(drawn.part, box, x));
      }
    }
  }

  @Property(seed = "2")
  void aFlowStaysInsideAndUnderThePlanesAsItsBoxIsSplitDown(@ForAll long seed) {
    for (Drawn drawn : draw(seed, 6)) {
      int chosen = drawn.random.nextInt(drawn.flows.size());
      double[] x = drawn.flows.get(chosen);
      for (int splits = 0; splits < 25; splits++) {
        assertThat(BoxSweep.narrow(drawn.part, List.of(), floor(drawn, chosen), drawn.box))
            .isTrue();
        assertInside(drawn.part, drawn.box, x);
        assertUnderThePlanes(drawn, x);
        int k = drawn.random.nextInt(drawn.part.tree.size);
        int variable = List.of(V, P, Q).get(drawn.random.nextInt(3));
        int at = SPAN * k + variable;
        double cut = drawn.box.low[at] + drawn.random.nextDouble() * drawn.box.width(at);
        boolean upper = x[WIDTH * k + variable] > cut;
        drawn.box.narrow(at, upper ? cut : drawn.box.low[at], upper ? drawn.box.high[at] : cut);
      }
    }
  }

  @Property(seed = "3")
  void anyPricesGiveABoundAndNarrowNoFlowAway(@ForAll long seed) {
    for (Drawn drawn : draw(seed, 12)) {
      TreeProgram tree = drawn.part.tree;
      BoxSweep.narrow(drawn.part, List.of(), floor(drawn, 0), drawn.box);
      for (double size : new double[] {0, 0.01, 1, 100}) {
        double[] balance =
            drawn.random.doubles(2L * tree.nodes).map(t -> size * (t - 0.8)).toArray();
        double[] drop = drawn.random.doubles(tree.size).map(t -> size * (t - 0.5)).toArray();
        Lagrangian lagrangian = new Lagrangian(drawn.part, drawn.part.gain, balance, drop);
        assertBoundsAndKeeps(drawn, lagrangian, drawn.flows.get(0), drawn.flows.size() / 2);
      }
    }
  }

  @Property(seed = "4")
  void soDoThePricesOfASolveThatIsCutShortAnywhere(@ForAll long seed) {
    for (Drawn drawn : draw(seed, 20)) {
      int chosen = drawn.random.nextInt(drawn.flows.size());
      BoxSweep.narrow(drawn.part, List.of(), floor(drawn, chosen), drawn.box);
      BoxProgram program = new BoxProgram(drawn.part, List.of(), drawn.box, seed % 2 == 0, 1e-4);
      var stepper = program.start();
      for (int step = 0; step < 15 && stepper.step(1e-9); step++) {
        Lagrangian lagrangian = program.lagrangian(drawn.part.gain, stepper);
        assertBoundsAndKeeps(drawn, lagrangian, stepper.x(), chosen);
      }
    }
  }

  @Test
  void everyBlockCutKeepsEveryFlowThatReachesTheFloor() {
    int checked = 0;
    for (int seed = 0; seed < 400; seed++) {
      for (Drawn drawn : parts(new RandomStudy(seed, 30, 12), 12)) {
        // A floor at the worst flow keeps all of them in question, and the search stays a first
        // box.
        Effort effort = new Effort(Deadline.NEVER, () -> {});
        BranchAndBound search =
            new BranchAndBound(drawn.part, drawn.box, floor(drawn, 0), 0, effort);
        if (search.isOpen()) {

          Subtree.Whole whole = drawn.part.asWhole();
          for (int node = 1; node < drawn.part.tree.size; node += 3) {
            Random random = drawn.random;
            Subtree.Price price =
                new Subtree.Price(
                    random.nextDouble(-1.2, 0.2),
                    random.nextDouble(-1, 1),
                    random.nextGaussian() / 50);
            Subtree block = whole.block(node, search.root().box(), price);
            double margin = 1e-3 * block.tree.scales.total;
            HeadCut cut =
                BlockBound.search(search, block, drawn.flows.get(0), margin, 8, effort).cut();
            Box box = search.root().box().copy();
            assertThat(BoxSweep.narrow(drawn.part, List.of(cut), search.floor(), box)).isTrue();
            for (double[] x : drawn.flows) {
              assertKept(cut.row(drawn.part.tree, 1), x);
              assertInside(drawn.part, box, x);
              checked++;
            }
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(2000);
  }

  private static void assertBoundsAndKeeps(
      Drawn drawn, Lagrangian lagrangian, double[] near, int from) {
    double bound = lagrangian.most(drawn.box, near);
    Box box = drawn.box.copy();
    lagrangian.narrow(box, near, bound - floor(drawn, from));
    for (double[] x : drawn.flows.subList(from, drawn.flows.size())) {
      assertThat(bound).isGreaterThanOrEqualTo(drawn.part.value(x));
      assertInside(drawn.part, box, x);
    }
  }

  private static void assertUnderThePlanes(Drawn drawn, double[] x) {
    for (int k = 0; k < drawn.part.tree.size; k++) {
      double scale = 1 + drawn.box.high[SPAN * k + L];
      assertKept(CurrentCuts.plane(drawn.box, k, true, 0, scale), x);
      assertKept(CurrentCuts.plane(drawn.box, k, false, 0, scale), x);
    }
  }

  private static void assertKept(LinearLimit row, double[] x) {
    int at = WIDTH * row.node();
    double side =
        row.onV() * x[at + V]
            + row.onL() * x[at + L]
            + row.onP() * x[at + P]
            + row.onQ() * x[at + Q];
    assertThat(side).isLessThanOrEqualTo(row.most() + ROUNDING);
  }

  private static void assertInside(Subtree part, Box box, double[] x) {
    TreeProgram tree = part.tree;
    double[] all = new double[box.low.length];
    for (int k = 0; k < tree.size; k++) {
      System.arraycopy(x, WIDTH * k, all, SPAN * k, WIDTH);
      all[SPAN * k + Box.A] = x[WIDTH * k + P] - tree.r[k] * x[WIDTH * k + L];
      all[SPAN * k + Box.B] = x[WIDTH * k + Q] - tree.x[k] * x[WIDTH * k + L];
    }
    all[SPAN * tree.size + V] = tree.heldV[tree.size];
    System.arraycopy(x, tree.unitAt(0), all, box.unitAt(0), 2 * tree.units.size());
    double outside = 0;
    for (int at = 0; at < all.length; at++) {
      outside = Math.max(outside, Math.max(box.low[at] - all[at], all[at] - box.high[at]));
    }
    assertThat(outside).isLessThanOrEqualTo(ROUNDING);
  }

  private static double floor(Drawn drawn, int flow) {
    return drawn.part.value(drawn.flows.get(flow)) - ROUNDING * drawn.part.tree.scales.total;
  }

  private static List<Drawn> draw(long seed, int tries) {
    List<Drawn> parts = parts(new RandomStudy(seed, 16, 5), tries);
    Assume.that(!parts.isEmpty());
    return parts;
  }

  private static List<Drawn> parts(RandomStudy study, int tries) {
    List<Candidate> dispatches = study.dispatches(tries);
    WidenedLimits limits = new WidenedLimits(study.program);
    TreeProgram tree = study.program.tree;
    var whole = new Subtree.Whole(tree, limits.rowTolerance, Certifier.gain(study.program));
    List<Drawn> parts = new ArrayList<>();
    for (int k = 0; k < tree.size && !dispatches.isEmpty(); k = whole.end[k]) {
      Subtree part = whole.belowSource(k);
      List<double[]> flows =
          dispatches.stream()
              .map(dispatch -> part.own(study.variables(dispatch), tree))
              .sorted(Comparator.comparingDouble(part::value))
              .toList();
      parts.add(new Drawn(part, limits.box(part), flows, study.random));
    }
    return parts;
  }
}
