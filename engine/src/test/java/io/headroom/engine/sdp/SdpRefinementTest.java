package io.headroom.engine.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.agent.cone.SpectralRefinement;
import io.headroom.scs.Scs;
import io.headroom.testkit.NeedsScs;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SdpRefinementTest {
  private SdpRefinement sdp;

  @BeforeEach
  void load() {
    sdp = new SdpRefinement(NeedsScs.orSkip(() -> Scs.load(Optional.empty())));
  }

  @Test
  void agreesWithTheSpectralRefinementAtEverySize() {
    Random random = new Random(3);
    for (int i = 0; i < 200; i++) {
      double size = Math.pow(10, i % 7 - 3);
      assertAgrees(random.doubles(6, -size, 2 * size).toArray(), 1e-6 * size);
    }
  }

  @Test
  void reachesTheBoundaryInAndNearTheHardCase() {
    for (double flow : new double[] {0, 1e-9, 1e-6, 1e-3}) {
      double[] point = assertAgrees(new double[] {1, 1.5, flow, -flow, 3, 4}, 1e-4);
      assertThat(point[2] * point[2] + point[3] * point[3])
          .isCloseTo(point[0] * point[1], within(1e-12));
    }
  }

  /** At l = 2v the distance is flat to fourth order, so only it, not the point, is well defined. */
  @Test
  void findsTheLeastDistanceWhereTheHardCaseBegins() {
    double[] target = {1, 2, 1e-9, 0, 0, 0};
    double[] point = target.clone();
    sdp.refine(point, 0);
    assertThat(MathArrays.distance(point, target)).isCloseTo(1, within(1e-8));
  }

  @Test
  void leavesTheOriginAndItsNeighboursInTheArrayAlone() {
    double[] points = {7, 0, 0, 0, 0, 5, 6, 8};
    assertThat(sdp.refine(points, 1)).isZero();
    assertThat(points).containsExactly(7, 0, 0, 0, 0, 5, 6, 8);
  }

  private double[] assertAgrees(double[] point, double tolerance) {
    double[] expected = point.clone();
    double bend = new SpectralRefinement().refine(expected, 0);
    assertThat(sdp.refine(point, 0)).isCloseTo(bend, within(1e-3));
    assertThat(point).containsExactly(expected, within(tolerance));
    return point;
  }
}
