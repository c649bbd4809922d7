package io.headroom.coordinator.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.headroom.coordinator.sparse.Inequality.Shape;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Programs with known optima: a choice u in the square |u₁|, |u₂| ≤ 1, and the equation x = 2u. */
class InteriorPointTest {
  private static final double PRICE = 1e3;

  private final TilePattern pattern = pattern();
  private final int choice = pattern.tile(0);
  private final int state = pattern.tile(1);
  private final TileSystem lagrangian = new TileSystem(pattern, 0);
  private final InteriorPoint method = new InteriorPoint(pattern, 0);
  private final List<SlackRow> rows = new ArrayList<>();
  private final double[] v = new double[8];

  InteriorPointTest() {
    lagrangian.addProduct(2 * state + 1, 2 * state, 1, 0, 0, 1);
    lagrangian.addProduct(2 * state + 1, 2 * choice, -2, 0, 0, -2);
    for (int sign = -1; sign <= 1; sign += 2) {
      add(Inequality.bound(choice, sign, 0, 1, 1));
      add(Inequality.bound(choice, 0, sign, 1, 1));
    }
  }

  @Test
  void findsTheFarthestPointOfADiscWithItsMultiplier() {
    assertFarthestPoint(method);
  }

  @Test
  void soDoesScs() {
    Scs scs = NeedsScs.orSkip(() -> Scs.load(Optional.empty()));

    assertFarthestPoint(new ScsSolver(scs, 0, () -> 60));
  }

  @Test
  void leavesAMaximumForALocalMinimum() {
    lagrangian.addProduct(2 * state, 2 * state, -1, 0, 0, -1);
    lagrangian.addLinear(2 * choice, -0.01, 0.01);

    assertThat(method.solve(program(), v, 1, 1e-8)).isEmpty();

    assertThat(Math.abs(v[4 * choice])).isCloseTo(1, within(1e-6));
    assertThat(Math.abs(v[4 * choice + 1])).isCloseTo(1, within(1e-6));
  }

  @Test
  void breaksAnElasticRowAsLittleAsTheRigidOnesAllow() {
    SlackRow unreachable = add(disc(-5));

    assertThat(method.solve(program(), v, 1, 1e-8)).isEmpty();

    assertThat(v[4 * state]).isCloseTo(2, within(1e-6));
    assertThat(unreachable.multiplier()).isCloseTo(PRICE, within(1e-3));
  }

  @Test
  void allocatesNothingInItsSteps() {
    lagrangian.addLinear(2 * choice, -3, -4);
    add(disc(0));
    Program program = program();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    method.solve(program, v, 1, 1e-8);
    int steps = method.steps();
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int i = 0; i < 100; i++) {
      method.solve(program, v, 1, 1e-8);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .isLessThan(method.steps() - steps);
  }

  private void assertFarthestPoint(ConvexSolver solver) {
    lagrangian.addLinear(2 * choice, -3, -4);
    SlackRow disc = add(disc(0));

    assertThat(solver.solve(program(), v, 1, 1e-7)).isEmpty();

    assertThat(v[4 * state]).isCloseTo(0.6, within(1e-5));
    assertThat(v[4 * state + 1]).isCloseTo(0.8, within(1e-5));
    assertThat(disc.multiplier()).isCloseTo(2.5, within(1e-4));
    assertThat(v[4 * state + 2]).isCloseTo(-1.5, within(1e-4));
  }

  private Inequality disc(double offset) {
    return new Inequality(
        Shape.DISC, new int[] {state}, new double[] {1, 0, 0, 1}, offset, 0, 1, true);
  }

  private SlackRow add(Inequality inequality) {
    SlackRow row = new SlackRow(PRICE);
    row.hold(inequality);
    rows.add(row);
    return row;
  }

  private Program program() {
    return new Program(
        lagrangian,
        Program.Curved.NONE,
        rows,
        new int[] {4 * choice, 4 * choice + 1},
        new double[] {1, 1},
        new int[] {4 * choice + 2, 4 * choice + 3},
        new int[] {4 * state + 2, 4 * state + 3},
        1,
        1);
  }

  private static TilePattern pattern() {
    TileGraph graph = new TileGraph(1);
    graph.block(0);
    graph.couple(graph.tile(), graph.tile());
    return graph.analyse();
  }
}
