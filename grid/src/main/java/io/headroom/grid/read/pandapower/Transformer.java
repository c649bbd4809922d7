package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;

/**
 * A two-winding transformer's nameplate, which gives an ideal transformer and a pi section.
 *
 * @param rShareHv the high-voltage winding's share of the resistance
 * @param xShareHv its share of the reactance
 */
record Transformer(
    Ratio rated,
    double ratedMva,
    double parallel,
    double vkPercent,
    double vkrPercent,
    double ironKw,
    double i0Percent,
    double rShareHv,
    double xShareHv) {

  /** The windings' voltages, and how far the low one lags. */
  record Ratio(double hvKv, double lvKv, double shiftDegree) {}

  /** A bus, its nominal voltage, and the share of the winding's rated current that it may carry. */
  record Terminal(int bus, double kv, double usableShare) {}

  /** The branch at the ratio that the taps give. */
  Branch branch(String id, Terminal hv, Terminal lv, Ratio tapped, Options options) {
    // One p.u. on the transformer's own base, in p.u. of the low-voltage bus.
    double unit = Math.pow(tapped.lvKv / lv.kv, 2) * options.baseMva() / (ratedMva * parallel);
    double z = vkPercent / 100 * unit;
    double r = vkrPercent / 100 * unit;
    double x = Math.signum(z) * Math.sqrt(Math.max(0, z * z - r * r));
    double g = ironKw / 1000 / ratedMva / unit;
    double y = i0Percent / 100 / unit;
    double b = -Math.sqrt(Math.max(0, y * y - g * g));
    Pi pi = options.tModel() ? star(r, x, g, b) : new Pi(r, x, g / 2, b / 2, g / 2, b / 2);
    return new Branch(
        id,
        new Branch.End(hv.bus, pi.gHv, pi.bHv, ratingMva(hv, rated.hvKv)),
        new Branch.End(lv.bus, pi.gLv, pi.bLv, ratingMva(lv, rated.lvKv)),
        pi.r,
        pi.x,
        tapped.hvKv / tapped.lvKv * lv.kv / hv.kv,
        tapped.shiftDegree);
  }

  private double ratingMva(Terminal terminal, double ratedKv) {
    return ratedMva * parallel * terminal.usableShare * terminal.kv / ratedKv;
  }

  private record Pi(double r, double x, double gHv, double bHv, double gLv, double bLv) {}

  /** With windings za and zb: z = za + zb + za·zb·y, and the shunts are y·zb/z and y·za/z. */
  private Pi star(double r, double x, double g, double b) {
    double ra = r * rShareHv;
    double xa = x * xShareHv;
    double[] ya = times(g, b, ra, xa);
    double[] yb = times(g, b, r - ra, x - xa);
    double[] extra = times(ra, xa, yb[0], yb[1]);
    double rz = r + extra[0];
    double xz = x + extra[1];
    double squared = rz * rz + xz * xz;
    if (squared == 0) {
      return new Pi(0, 0, g / 2, b / 2, g / 2, b / 2);
    }
    double[] hv = times(yb[0], yb[1], rz / squared, -xz / squared);
    double[] lv = times(ya[0], ya[1], rz / squared, -xz / squared);
    return new Pi(rz, xz, hv[0], hv[1], lv[0], lv[1]);
  }

  /** (a + jb)(c + jd) */
  private static double[] times(double a, double b, double c, double d) {
    return new double[] {a * c - b * d, a * d + b * c};
  }
}
