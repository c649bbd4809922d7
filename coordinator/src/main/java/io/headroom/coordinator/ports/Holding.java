package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.TileSystem;
import io.headroom.grid.circuit.flow.Holder;
import io.headroom.grid.circuit.sparse.Rows;
import io.headroom.grid.model.OperatingPoint;
import java.util.stream.IntStream;

/**
 * The equation of a generator that holds the mean of its phases' |U|, times its multiplier.
 *
 * @param gauge the voltage gauge whose value it fixes, or −1
 */
record Holding(Holder holder, Feed feed, Tiling tiling, int gauge) {
  static Holding of(PortNetwork net, Feed feed, Tiling tiling) {
    Holder holder = net.layout.holders.get(feed.holder());
    Rows rows = net.model.gauges().magnitudes();
    boolean toGround = feed.ports() == 1 && holder.minus[0] < 0;
    int gauge =
        IntStream.range(0, toGround ? net.model.gauges().voltages() : 0)
            .filter(i -> rows.start[i + 1] == rows.start[i] + 1)
            .filter(i -> rows.column[rows.start[i]] == holder.plus[0])
            .findFirst()
            .orElse(-1);
    return new Holding(holder, feed, tiling, gauge);
  }

  /** The variables p, q, the multiplier and a spare one begin here in v. */
  int at() {
    return 4 * tiling.powerTile[feed.index()];
  }

  /** How far x is from the held voltage or from these Mvar, as a share of their ranges. */
  double miss(double[] x, double releasedMvar) {
    return Double.isNaN(releasedMvar)
        ? Math.abs(holder.meanPu(x) - holder.heldPu)
            * Sides.TOLERANCE
            / OperatingPoint.VOLTAGE_TOLERANCE_PU
        : Math.abs(x[2 * holder.unknown] - releasedMvar) / feed.size();
  }

  /** Adds one phase's part, as the tangent in the direction of (re, im). */
  void addTangent(TileSystem system, int phase, double re, double im) {
    double unit = feed.share() / Math.sqrt(re * re + im * im);
    multiplier().addProduct(system, voltage(phase), unit * re, unit * im, 0, 0);
    multiplier().addLinear(system, -feed.share() * holder.heldPu, 0);
  }

  /** Adds the gradient and the Hessian at v. */
  void addExact(TileSystem newton, double[] v) {
    for (int phase = 0; phase < feed.ports(); phase++) {
      Span voltage = voltage(phase);
      double magnitude = Math.hypot(voltage.re(v), voltage.im(v));
      double re = voltage.re(v) / magnitude;
      double im = voltage.im(v) / magnitude;
      double price = feed.share() * v[at() + 2];
      double bend = price / (2 * magnitude);
      multiplier().addLinear(newton, feed.share() * (magnitude - holder.heldPu), 0);
      multiplier().addProduct(newton, voltage, feed.share() * re, feed.share() * im, 0, 0);
      voltage.addLinear(newton, price * re, price * im);
      voltage.addProduct(
          newton, voltage, bend * im * im, -bend * re * im, -bend * re * im, bend * re * re);
    }
  }

  private Span multiplier() {
    return Span.of(at() / 2 + 1);
  }

  private Span voltage(int phase) {
    return tiling.ports[feed.firstPort() + phase].voltage();
  }
}
