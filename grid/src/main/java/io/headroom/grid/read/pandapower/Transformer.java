package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Warnings;

/** A two-winding transformer at its tap position, as an ideal transformer and a pi section. */
final class Transformer {
  private final Element trafo;
  private final Warnings warnings;
  private final boolean version2;
  private final double ratedHvKv;
  private final double ratedLvKv;

  /** The windings' voltages and the phase shift, with the taps applied. */
  private double hvKv;

  private double lvKv;
  private double shiftDegree;

  Transformer(Element trafo, boolean version2, Warnings warnings) {
    this.trafo = trafo;
    this.version2 = version2;
    this.warnings = warnings;
    ratedHvKv = trafo.positive("vn_hv_kv");
    ratedLvKv = trafo.positive("vn_lv_kv");
    hvKv = ratedHvKv;
    lvKv = ratedLvKv;
    shiftDegree = trafo.numberIfColumn("shift_degree", 0);
    for (String table : new String[] {"tap_dependency_table", "tap_dependent_impedance"}) {
      if (trafo.flag(table)) {
        trafo.fault(table + " is not supported; give the values at the present tap position");
      }
    }
    applyTap("tap_");
    applyTap("tap2_");
  }

  /**
   * The branch between two buses of these nominal voltages.
   *
   * @param tModel whether the magnetising admittance lies between the windings' impedances
   */
  Branch branch(int hv, double busHvKv, int lv, double busLvKv, double baseMva, boolean tModel) {
    double ratedMva = trafo.positive("sn_mva");
    double parallel = trafo.positiveIfColumn("parallel");
    // One p.u. on the transformer's own base, in p.u. of the low-voltage bus.
    double unit = Math.pow(lvKv / busLvKv, 2) * baseMva / (ratedMva * parallel);
    double z = trafo.number("vk_percent") / 100 * unit;
    double r = trafo.number("vkr_percent") / 100 * unit;
    if (Math.abs(r) > Math.abs(z)) {
      trafo.refuse("vkr_percent", "at most vk_percent");
    }
    double x = Math.signum(z) * Math.sqrt(z * z - r * r);
    double g = trafo.number("pfe_kw") / 1000 / ratedMva / unit;
    double y = trafo.number("i0_percent") / 100 / unit;
    double b = -Math.sqrt(Math.max(0, y * y - g * g));
    double tap = hvKv / lvKv * busLvKv / busHvKv;
    if (tap < 0.5 || tap > 2) {
      trafo.fault("its voltages do not fit its buses' vn_kv; are hv_bus and lv_bus swapped?");
    }
    double ratingMva = ratedMva * parallel * Branches.usableShare(trafo);
    Pi pi = tModel ? star(r, x, g, b) : new Pi(r, x, g / 2, b / 2, g / 2, b / 2);
    return new Branch(
        trafo.id(),
        new Branch.End(hv, pi.gHv, pi.bHv, ratingMva * busHvKv / ratedHvKv),
        new Branch.End(lv, pi.gLv, pi.bLv, ratingMva * busLvKv / ratedLvKv),
        pi.r,
        pi.x,
        tap,
        shiftDegree);
  }

  private record Pi(double r, double x, double gHv, double bHv, double gLv, double bLv) {}

  /** With windings za and zb: z = za + zb + za·zb·y, and the shunts are y·zb/z and y·za/z. */
  private Pi star(double r, double x, double g, double b) {
    double ra = r * trafo.number("leakage_resistance_ratio_hv", 0.5);
    double xa = x * trafo.number("leakage_reactance_ratio_hv", 0.5);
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

  private void applyTap(String tap) {
    double position = trafo.number(tap + "pos", Double.NaN);
    double steps = position - trafo.number(tap + "neutral", Double.NaN);
    double share = steps * trafo.number(tap + "step_percent", 0) / 100;
    double stepDegree = trafo.number(tap + "step_degree", 0);
    String side = trafo.text(tap + "side");
    int direction = side.equals("hv") ? 1 : side.equals("lv") ? -1 : 0;
    String type = direction == 0 || Double.isNaN(steps) ? "" : changerType(tap, share);
    switch (type) {
      case "Ideal" -> {
        if ((stepDegree != 0 && share != 0) || Math.abs(share) > 2) {
          trafo.fault("an ideal phase shifter takes one of step_degree and step_percent");
        }
        shiftDegree += direction * (steps * stepDegree + 2 * Math.toDegrees(Math.asin(share / 2)));
      }
      case "Ratio", "Symmetrical" -> {
        double along = 1 + share * Math.cos(Math.toRadians(stepDegree));
        double across = share * Math.sin(Math.toRadians(stepDegree));
        shiftDegree += direction * Math.toDegrees(Math.atan2(across, along));
        hvKv *= direction > 0 ? Math.hypot(along, across) : 1;
        lvKv *= direction < 0 ? Math.hypot(along, across) : 1;
      }
      default -> {
        if (Double.isNaN(steps) ? Math.abs(position) > 0 : steps != 0) {
          warnings.add(
              trafo.label(),
              "%spos has no effect, as in pandapower, without a %sside, a %sneutral and a %schanger_type such as Ratio"
                  .formatted(tap, tap, tap, tap));
        }
      }
    }
  }

  /** Version 2 has no types: a tap with no step in percent only turns the phase. */
  private String changerType(String tap, double share) {
    if (trafo.hasColumn(tap + "changer_type")) {
      return trafo.text(tap + "changer_type");
    } else if (version2 || trafo.hasColumn(tap + "phase_shifter")) {
      return trafo.flag(tap + "phase_shifter") || share == 0 ? "Ideal" : "Ratio";
    }
    return "";
  }
}
