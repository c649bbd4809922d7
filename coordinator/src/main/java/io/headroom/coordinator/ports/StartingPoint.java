package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Candidate;
import io.headroom.grid.circuit.model.CircuitPoint;
import java.util.Arrays;

/**
 * Where the rounds or a search begin.
 *
 * @param portMultipliers each port's μ, as real and imaginary part
 * @param warm whether it is the optimum of a similar study
 */
record StartingPoint(
    Condensed network, double[] x, ProgramState iterate, double[] portMultipliers, boolean warm) {
  private static final double COLD_ACCURACY = 0.1;
  private static final double WARM_ACCURACY = 0.03;

  /** The accuracy of the first solve. */
  double accuracy() {
    return warm ? WARM_ACCURACY : COLD_ACCURACY;
  }

  /** The power flow of a dispatch, with each port's power worth 1. */
  static StartingPoint cold(PortNetwork net, Condensed network, Candidate dispatch) {
    double[] x = new double[net.variables()];
    double[] released = new double[net.layout.holders.size()];
    Arrays.fill(released, Double.NaN);
    double[] unknowns = net.model.powerFlow().linear().x();
    if (dispatch.flow().or(net.model::idleFlow).orElse(null) instanceof CircuitPoint point) {
      unknowns = point.x();
      released = point.solution().releasedMvar();
    }
    System.arraycopy(unknowns, 0, x, 0, unknowns.length);
    for (Feed feed : net.feeds) {
      boolean site = feed.site() >= 0;
      x[net.powerAt(feed)] = site ? dispatch.pMw()[feed.site()] : 0;
      x[net.powerAt(feed) + 1] =
          site
              ? dispatch.qMvar()[feed.site()]
              : x[2 * net.layout.holders.get(feed.holder()).unknown];
    }
    net.setExactCurrents(x);
    double[] multipliers = new double[2 * net.ports];
    Arrays.setAll(multipliers, i -> 1 - i % 2);
    ProgramState blank = ProgramState.blank(net, network.tiling(), released);
    return new StartingPoint(
        network, x, blank.movedTo(net, network.tiling(), x), multipliers, false);
  }

  /** The optimum of a study of the same shape, with each site at the same share of its capacity. */
  static StartingPoint warm(PortNetwork net, PortOptimum similar) {
    Condensed network = similar.network().fitted(net);
    double[] x = similar.variables().clone();
    double[] v = similar.iterate().v();
    double[] multipliers = new double[2 * net.ports];
    for (Feed feed : net.feeds) {
      double before = similar.study().feeds.get(feed.index()).range().mostMw();
      double growth = before > 0 ? feed.range().mostMw() / before : 1;
      x[net.powerAt(feed)] *= growth;
      x[net.powerAt(feed) + 1] *= growth;
      for (int port = feed.firstPort(); port < feed.firstPort() + feed.ports(); port++) {
        // conj(μ) = −Λ/U
        Span price = network.tiling().ports[port].price();
        Span voltage = network.tiling().ports[port].voltage();
        double square = voltage.re(v) * voltage.re(v) + voltage.im(v) * voltage.im(v);
        multipliers[2 * port] =
            -(price.re(v) * voltage.re(v) + price.im(v) * voltage.im(v)) / square;
        multipliers[2 * port + 1] =
            (price.im(v) * voltage.re(v) - price.re(v) * voltage.im(v)) / square;
      }
    }
    net.setExactCurrents(x);
    return new StartingPoint(
        network, x, similar.iterate().movedTo(net, network.tiling(), x), multipliers, true);
  }
}
