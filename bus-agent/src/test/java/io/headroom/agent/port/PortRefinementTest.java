package io.headroom.agent.port;

import static io.headroom.agent.port.PortRefinement.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.agent.port.PortRefinement.Nearest;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

class PortRefinementTest {
  record Target(Complex a, Complex b, Complex c, double kappa) {
    Nearest nearest() {
      return PortRefinement.nearest(a, b, c, kappa);
    }

    double distance(Complex u, Complex j) {
      return square(u.multiply(j.conjugate()).subtract(a)) / kappa
          + square(u.subtract(b))
          + square(j.subtract(c));
    }

    /** For a given u the distance is a quadratic in j. */
    double leastDistance(Complex u) {
      Complex pull = c.add(a.conjugate().multiply(u).divide(kappa));
      return distance(u, pull.divide(1 + square(u) / kappa));
    }

    double size() {
      return Math.sqrt(a.abs() + square(b) + square(c) + kappa);
    }
  }

  /** With |t| ≤ 1 the Lagrangian is convex, so these conditions prove a global minimum. */
  @Property(seed = "1", tries = 20_000)
  void meetsTheOptimalityConditions(@ForAll("targets") Target target) {
    Nearest found = target.nearest();
    Complex t = found.t();
    double rounding = t.abs() < 0.99 ? 1e-11 : 2e-7;
    double size = target.size();

    assertThat(t.abs()).isLessThanOrEqualTo(1 + 1e-15);
    assertThat(found.u().subtract(t.multiply(found.j())).subtract(target.b).abs())
        .isLessThan(rounding * size);
    assertThat(found.j().subtract(t.conjugate().multiply(found.u())).subtract(target.c).abs())
        .isLessThan(rounding * size);
    Complex n = found.u().multiply(found.j().conjugate());
    assertThat(n.add(t.multiply(target.kappa)).subtract(target.a).abs())
        .isLessThan(rounding * size * size);
  }

  @Property(seed = "2", tries = 300)
  void isNoFartherThanBruteForce(@ForAll("targets") Target target) {
    Nearest found = target.nearest();
    double reach = 2 * target.size();
    Complex best = Complex.ZERO;
    double least = target.leastDistance(best);
    for (int cells = 30; reach > 1e-7 * target.size(); reach /= 3, cells = 4) {
      Complex centre = best;
      for (int x = -cells; x <= cells; x++) {
        for (int y = -cells; y <= cells; y++) {
          Complex u = centre.add(new Complex(x, y).multiply(reach / cells));
          if (target.leastDistance(u) < least) {
            least = target.leastDistance(u);
            best = u;
          }
        }
      }
    }

    assertThat(target.distance(found.u(), found.j()))
        .isLessThanOrEqualTo(least + 1e-9 * target.size() * target.size());
  }

  @Example
  void leavesAPointOfTheEqualityWhereItIs() {
    Complex b = new Complex(0.5, -0.25);
    Complex c = new Complex(-1, 2);

    Nearest found = PortRefinement.nearest(b.multiply(c.conjugate()), b, c, 0.1);

    assertThat(found.t()).isEqualTo(Complex.ZERO);
    assertThat(found.u().subtract(b).abs()).isLessThan(1e-15);
    assertThat(found.j().subtract(c).abs()).isLessThan(1e-15);
  }

  @Example
  void stepsIntoTheNullSpaceInTheHardCase() {
    Nearest found = PortRefinement.nearest(new Complex(0, 5), Complex.ZERO, Complex.ZERO, 1);

    assertThat(found.t().subtract(Complex.I).abs()).isLessThan(1e-15);
    assertThat(found.u().abs()).isCloseTo(2, within(1e-12));
    assertThat(found.j().abs()).isCloseTo(2, within(1e-12));
  }

  @Provide
  Arbitrary<Target> targets() {
    return Arbitraries.randomValue(PortRefinementTest::draw);
  }

  /** Of each four, one is plain, one has u = j = 0, and two are at or near the hard case. */
  private static Target draw(Random random) {
    Complex b = complex(random);
    Complex c = complex(random);
    Complex a = complex(random);
    double kappa = complex(random).abs();
    int kind = random.nextInt(4);
    if (kind < 2) {
      return new Target(a, b.multiply(kind), c.multiply(kind), kappa);
    }
    Complex t = a.divide(a.abs());
    Complex mirrored = t.conjugate().multiply(b).negate();
    Complex off = c.multiply(kind == 2 ? 0 : Math.pow(10, -14 * random.nextDouble()));
    Complex beyond = t.multiply(complex(random).add(kappa));
    return new Target(beyond, b, mirrored.add(off), kappa);
  }

  private static Complex complex(Random random) {
    return ComplexUtils.polar2Complex(
        Math.pow(10, 5 * random.nextDouble() - 3), 2 * Math.PI * random.nextDouble());
  }
}
