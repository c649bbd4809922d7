package io.headroom.grid.read.opendss.line;

import org.apache.commons.math3.complex.Complex;

/**
 * The impedance per metre of conductors over earth. With K = jωμ₀/2π, an entry is K·ln(1/D) plus
 * the earth's term, where D is the distance, or the geometric mean radius on the diagonal.
 *
 * @param model {@code carson} for Carson's first terms, {@code fullcarson} for his series up to the
 *     fourth power, or {@code deri} for a mirror at a complex depth
 */
record EarthReturn(String model, double hertz, double ohmMetres) {
  private static final double MU0 = 12.56637e-7;

  /** Past this argument the Bessel functions' ratio is taken as 1. */
  private static final double THIN_SKIN = 35;

  /** The entry for two conductors, or their shields, at this distance. */
  Complex entry(Conductor a, Conductor b, double metres) {
    return new Complex(0, -hertz * MU0 * Math.log(metres)).add(earth(a, b));
  }

  /** A conductor's own entry. Far from power frequencies, its geometric mean radius fails. */
  Complex self(Conductor wire) {
    Complex inside =
        model.equals("deri") ? skin(wire) : new Complex(wire.acOhms(), hertz * MU0 / 4);
    return hertz > 40 && hertz < 1000
        ? entry(wire, wire, wire.gmr()).add(inside.getReal())
        : entry(wire, wire, wire.radius()).add(inside);
  }

  private Complex earth(Conductor a, Conductor b) {
    double heights = Math.abs(a.height()) + Math.abs(b.height());
    double apart = a.x() - b.x();
    double omegaMu = 2 * Math.PI * hertz * MU0;
    return switch (model) {
      case "carson" ->
          new Complex(omegaMu / 8, hertz * MU0 * Math.log(658.5 * Math.sqrt(ohmMetres / hertz)));
      case "fullcarson" -> carson(heights, apart).multiply(omegaMu / Math.PI);
      default -> {
        Complex depth = new Complex(0, omegaMu / ohmMetres).sqrt().reciprocal();
        Complex down = depth.multiply(2).add(heights);
        yield down.multiply(down)
            .add(apart * apart)
            .log()
            .multiply(new Complex(0, hertz * MU0 / 2));
      }
    };
  }

  /** Carson's P + jQ, and half the logarithm of the distance to the image. */
  private Complex carson(double heights, double apart) {
    double image = Math.hypot(heights, apart);
    double angle = Math.acos(heights / image);
    double k = 2.8099e-3 * image * Math.sqrt(hertz / ohmMetres);
    double first = k * Math.cos(angle) / (3 * Math.sqrt(2));
    double second = k * k / 16;
    double third = k * k * k * Math.cos(3 * angle) / (45 * Math.sqrt(2));
    double fourth = Math.pow(k, 4) / 384;
    double log = 1.3659315 - Math.log(k);
    double p =
        Math.PI / 8
            - first
            + second * (log * Math.cos(2 * angle) + angle * Math.sin(2 * angle))
            + third
            - fourth * Math.PI / 4 * Math.cos(4 * angle);
    double q =
        Math.log(1.85138 * image / k) / 2
            + first
            - second * Math.PI / 4 * Math.cos(2 * angle)
            + third
            - fourth * ((log + 5.0 / 12) * Math.cos(4 * angle) + angle * Math.sin(4 * angle));
    return new Complex(p, q);
  }

  /** A solid wire's inner impedance: (1+j)·√(R·f·μ₀)/2 · I₀(a)/I₁(a), with a = (1+j)·√(f·μ₀/R). */
  private Complex skin(Conductor wire) {
    Complex a = new Complex(1, 1).multiply(Math.sqrt(hertz * MU0 / wire.dcOhms()));
    Complex ratio = a.abs() > THIN_SKIN ? Complex.ONE : bessel(0, a).divide(bessel(1, a));
    return new Complex(1, 1).multiply(ratio).multiply(Math.sqrt(wire.dcOhms() * hertz * MU0) / 2);
  }

  /** The modified Bessel function of order 0 or 1, by its power series. */
  private static Complex bessel(int order, Complex a) {
    Complex quarterSquare = a.multiply(a).divide(4);
    Complex term = order == 0 ? Complex.ONE : a.divide(2);
    Complex sum = term;
    for (int k = 1; term.abs() > 1e-14; k++) {
      term = term.multiply(quarterSquare).divide(k * (k + order));
      sum = sum.add(term);
    }
    return sum;
  }
}
