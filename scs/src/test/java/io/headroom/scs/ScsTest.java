package io.headroom.scs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.scs.Outcome.Status;
import io.headroom.testkit.NeedsScs;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScsTest {
  private static final Options TIGHT = Options.standard(1e-9);
  private Scs scs;

  @BeforeEach
  void load() {
    scs = NeedsScs.orSkip(() -> Scs.load(Optional.empty()));
  }

  /** low ≤ x ≤ high, with the objective c·x. */
  static Problem interval(double low, double high, double c) {
    SparseMatrix a = new SparseMatrix.Builder().add(0, 0, -1).add(1, 0, 1).build(2, 1);
    Cones two = new Cones(0, 2, new int[0], new int[0]);
    return Problem.linear(new double[] {c}, a, new double[] {-low, high}, two);
  }

  @Test
  void solvesAQuadraticObjectiveOverASecondOrderCone() {
    Outcome outcome = scs.solve(SelfTest.disc(), TIGHT);
    assertThat(outcome.status()).isEqualTo(Status.SOLVED);
    assertThat(outcome.text()).isEqualTo("solved");
    assertThat(outcome.iterate().x()).containsExactly(new double[] {0.6, 0.8}, within(1e-7));
    assertThat(outcome.iterate().y()[0]).isCloseTo(4, within(1e-6));
  }

  @Test
  void solvesASemidefiniteProgram() {
    Outcome outcome = scs.requireSemidefinite().solve(SelfTest.eigenvalue(), TIGHT);
    assertThat(outcome.iterate().x()[0]).isCloseTo(2 - Math.sqrt(2), within(1e-7));
  }

  @Test
  void aWorkspaceTakesNewVectorsAndAWarmStart() {
    try (Workspace workspace = scs.workspace(SelfTest.disc(), new Options(1e-9, 9999, 0, true))) {
      Outcome cold = workspace.solve();
      assertThat(workspace.solve(cold.iterate()).iterations()).isLessThan(cold.iterations());
      workspace.update(new double[] {2, 0, 0}, new double[] {0, -5});
      assertThat(workspace.solve(cold.iterate()).iterate().x())
          .containsExactly(new double[] {0, 2}, within(1e-7));
    }
  }

  @Test
  void tellsInfeasibleFromUnbounded() {
    assertThat(scs.solve(interval(2, 1, 1), TIGHT).status()).isEqualTo(Status.INFEASIBLE);
    SparseMatrix a = new SparseMatrix.Builder().add(0, 0, 1).build(1, 1);
    Cones one = new Cones(0, 1, new int[0], new int[0]);
    assertThat(scs.solve(Problem.linear(new double[] {1}, a, new double[1], one), TIGHT).status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void runningOutOfIterationsOrTimeIsNotASolution() {
    assertThat(scs.solve(SelfTest.disc(), new Options(1e-9, 3, 0, false)).status())
        .isEqualTo(Status.UNFINISHED);
    Outcome late = scs.solve(SelfTest.disc(), new Options(0, Integer.MAX_VALUE, 0.02, true));
    assertThat(late.status()).isEqualTo(Status.UNFINISHED);
    assertThat(late.text()).contains("time_limit");
  }

  @Test
  void misuseIsAnExceptionAndNoCrash() {
    Workspace workspace = scs.workspace(SelfTest.disc(), TIGHT);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.update(new double[1], new double[2]));
    workspace.close();
    workspace.close();
    assertThatIllegalStateException().isThrownBy(workspace::solve);
    assertThatThrownBy(() -> scs.workspace(SelfTest.disc(), new Options(1e-9, 0, 0, false)))
        .isInstanceOf(ScsException.class);
  }

  @Test
  void threadsMayShareTheLibrary() {
    IntStream.range(0, 64)
        .parallel()
        .forEach(
            i ->
                assertThat(scs.solve(interval(i, 100, 1), TIGHT).iterate().x()[0])
                    .isCloseTo(i, within(1e-6)));
  }
}
