package io.headroom.coordinator.ports;

import io.headroom.grid.Bus;
import io.headroom.grid.circuit.model.Gauges;
import io.headroom.result.Claim;
import java.util.ArrayList;
import java.util.List;

/** Reads x at face value. The equality error is each port's |s − U·conj(J)|. */
final class PortClaim {
  private PortClaim() {}

  static Claim of(PortNetwork net, double[] x) {
    List<Bus> buses = net.model.study().feeder().buses();
    double baseMva = net.model.study().feeder().baseMva();
    double[] errorMva = new double[buses.size()];
    double errors = 0;
    double powers = 0;
    for (Feed feed : net.feeds) {
      double error = errorMva(net, feed, x);
      errorMva[net.layout.bus(feed.unknown())] += error;
      errors += error;
      powers += Math.hypot(x[net.powerAt(feed)], x[net.powerAt(feed) + 1]);
    }
    double[] meanPu = meanVoltages(net.model.gauges(), x, buses.size());
    List<Double> vmPu = new ArrayList<>();
    List<Double> errorPu = new ArrayList<>();
    for (int bus = 0; bus < buses.size(); bus++) {
      if (net.layout.tree.supplies(bus) && !buses.get(bus).internal()) {
        vmPu.add(meanPu[bus]);
        errorPu.add(errorMva[bus] / baseMva);
      }
    }
    double pvMw = net.pvMw(x);
    double lossMw = net.lossMw(x);
    return new Claim(
        pvMw - net.model.study().lossWeight() * lossMw,
        pvMw,
        lossMw,
        errors / baseMva,
        powers > 0 ? 100 * errors / powers : 0,
        List.copyOf(vmPu),
        List.copyOf(errorPu));
  }

  private static double errorMva(PortNetwork net, Feed feed, double[] x) {
    double sum = 0;
    for (int port = 0; port < feed.ports(); port++) {
      double uRe = feed.voltage(port, x, 0);
      double uIm = feed.voltage(port, x, 1);
      double jRe = x[net.currentAt(feed, port)];
      double jIm = x[net.currentAt(feed, port) + 1];
      double p = feed.share() * x[net.powerAt(feed)] - uRe * jRe - uIm * jIm;
      double q = feed.share() * x[net.powerAt(feed) + 1] - uIm * jRe + uRe * jIm;
      sum += Math.sqrt(p * p + q * q);
    }
    return sum;
  }

  /** Each bus's mean over its phases, as a power flow reports it. */
  private static double[] meanVoltages(Gauges gauges, double[] x, int buses) {
    double[] mean = new double[buses];
    int[] phases = new int[buses];
    for (int gauge = 0; gauge < gauges.voltages(); gauge++) {
      int bus = gauges.list().get(gauge).bus();
      mean[bus] += (gauges.value(gauge, x) - mean[bus]) / ++phases[bus];
    }
    return mean;
  }
}
