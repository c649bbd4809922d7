package io.headroom.coordinator.ports;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.model.OperatingPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A load that draws less just above a jump in its curve holds its own voltage up there, so one
 * dispatch may have several power flows. Which one a program finds depends on its iteration.
 */
final class Jumps {
  /** A load within this share of a jump's voltage may be on either side of it. */
  static final double BAND = 0.005;

  private Jumps() {}

  /** Whether any load is near a jump at x. */
  static boolean near(PortNetwork net, double[] x) {
    return IntStream.range(0, net.loads.count()).anyMatch(k -> nearJump(net.loads, k, x));
  }

  /** The gauges' values in the gate's power flow of x's dispatch, and in the highest and lowest. */
  static List<double[]> flows(PortNetwork net, double[] x) {
    CircuitModel model = net.model;
    double[] pMw = new double[net.ranges.size()];
    double[] qMvar = new double[pMw.length];
    net.setPoints(x, pMw, qMvar);
    return Stream.of(
            model.flow(pMw, qMvar),
            from(net, x, 1 + BAND, pMw, qMvar),
            from(net, x, 1 - BAND, pMw, qMvar))
        .flatMap(Optional::stream)
        .map(point -> ((CircuitPoint) point).values())
        .toList();
  }

  private static Optional<OperatingPoint> from(
      PortNetwork net, double[] x, double factor, double[] pMw, double[] qMvar) {
    double[] shifted = new double[2 * net.layout.size()];
    Arrays.setAll(shifted, i -> factor * x[i]);
    return net.model.flowNear(net.model.claim(shifted, pMw, qMvar), pMw, qMvar);
  }

  private static boolean nearJump(Ports loads, int k, double[] x) {
    double re = Ports.across(x, loads.plus[k], loads.minus[k], 0);
    double im = Ports.across(x, loads.plus[k], loads.minus[k], 1);
    double magnitude = Math.sqrt(re * re + im * im);
    int lower = loads.piece(k, magnitude * (1 - BAND));
    if (lower == loads.piece(k, magnitude * (1 + BAND))) {
      return false;
    }
    double edge = loads.curve(k).pieces().get(lower).upToPu() * loads.nominalPu[k];
    double[] below = new double[Ports.DRAWN];
    double[] above = new double[Ports.DRAWN];
    loads.draw(k, lower, edge, 0, below);
    loads.draw(k, lower + 1, edge, 0, above);
    return Math.hypot(above[0] - below[0], above[1] - below[1])
        > 1e-6 * Math.hypot(below[0], below[1]);
  }
}
