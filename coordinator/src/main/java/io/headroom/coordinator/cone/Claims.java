package io.headroom.coordinator.cone;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.grid.Bus;
import io.headroom.grid.Site;
import io.headroom.grid.tree.Network;
import io.headroom.result.Claim;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** Reads a program's variables at face value, with no power flow. */
public final class Claims {
  private Claims() {}

  /** All that the variables say. */
  public static Claim of(ConeProgram program, double[] x) {
    Network net = program.network;
    List<Bus> buses = net.study.feeder().buses();
    double[] vmPu = new double[net.nodes];
    double[] errorPu = new double[net.nodes];
    int count = 0;
    for (int bus = 0; bus < buses.size(); bus++) {
      int k = net.node(bus);
      if (k >= 0 && !buses.get(bus).internal()) {
        vmPu[count] = net.ratio[k] * Math.sqrt(Math.max(0, v(net, x, k)));
        errorPu[count++] = k < net.size ? error(net, x, k) : 0;
      }
    }
    double pv = pvMw(program, x);
    double loss = lossMw(program, x);
    return new Claim(
        pv - net.study.lossWeight() * loss,
        pv,
        loss,
        absoluteError(net, x),
        relativeErrorPercent(program, x),
        view(vmPu, count),
        view(errorPu, count));
  }

  /** All sites' active power, those at a source included. */
  public static double pvMw(ConeProgram program, double[] x) {
    double mw = 0;
    for (int u = 0; u < program.units.size(); u++) {
      mw += x[program.unitAt(u)] * program.network.baseMva;
    }
    List<Site> sites = program.network.study.sites();
    for (int i = 0; i < sites.size(); i++) {
      mw += program.sites.node(i) >= program.network.size ? sites.get(i).capacityMw() : 0;
    }
    return mw;
  }

  /** The losses of all branches. */
  public static double lossMw(ConeProgram program, double[] x) {
    Network net = program.network;
    double loss = 0;
    for (int k = 0; k < net.nodes; k++) {
      loss += net.lossG[k] * v(net, x, k) + (k < net.size ? net.r[k] * x[WIDTH * k + L] : 0);
    }
    return loss * net.baseMva;
  }

  /** The paper's relative error: Σ |v·l − P² − Q²| over Σ (P² + Q²). */
  private static double relativeErrorPercent(ConeProgram program, double[] x) {
    double squares = 0;
    for (int k = 0; k < program.network.size; k++) {
      squares += square(x, k);
    }
    return squares > 0 ? 100 * absoluteError(program.network, x) / squares : 0;
  }

  private static double absoluteError(Network net, double[] x) {
    double sum = 0;
    for (int k = 0; k < net.size; k++) {
      sum += error(net, x, k);
    }
    return sum;
  }

  /** A link with no impedance has none: its l enters no equation. */
  private static double error(Network net, double[] x, int k) {
    return net.r[k] == 0 && net.x[k] == 0
        ? 0
        : Math.abs(x[WIDTH * k + V] * x[WIDTH * k + L] - square(x, k));
  }

  private static double square(double[] x, int k) {
    return x[WIDTH * k + P] * x[WIDTH * k + P] + x[WIDTH * k + Q] * x[WIDTH * k + Q];
  }

  private static double v(Network net, double[] x, int k) {
    return k < net.size ? x[WIDTH * k + V] : net.heldV[k];
  }

  /** A list that boxes a value only when it is read. */
  private static List<Double> view(double[] values, int count) {
    return new AbstractList<>() {
      @Override
      public Double get(int index) {
        return values[Objects.checkIndex(index, count)];
      }

      @Override
      public int size() {
        return count;
      }
    };
  }
}
