package io.headroom.grid.read.pandapower;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One winding's short-circuit voltage in a three-winding transformer, on its own rated power. */
record StarLeg(double vkPercent, double vkrPercent) {
  private static final List<String> SIDES = List.of("hv", "mv", "lv");

  /**
   * The nameplate's values named hv, mv and lv are those of the pairs hv-mv, mv-lv and lv-hv, each
   * on the lower of its two powers. A leg is half of its two pairs less the third.
   */
  static StarLeg of(Element trafo, String side, ToDoubleFunction<String> percent) {
    double r = 0;
    double x = 0;
    for (int i = 0; i < SIDES.size(); i++) {
      String one = SIDES.get(i);
      String other = SIDES.get((i + 1) % SIDES.size());
      double vk = percent.applyAsDouble("vk_" + one + "_percent");
      double vkr = percent.applyAsDouble("vkr_" + one + "_percent");
      if (Math.abs(vkr) > Math.abs(vk)) {
        trafo.fault("vkr_%s_percent must be at most vk_%s_percent".formatted(one, one));
      }
      double half = one.equals(side) || other.equals(side) ? 0.5 : -0.5;
      double weight = half * mva(trafo, side) / Math.min(mva(trafo, one), mva(trafo, other));
      r += weight * vkr;
      x += weight * Math.sqrt(vk * vk - vkr * vkr);
    }
    return new StarLeg(Math.copySign(Math.hypot(r, x), x), r);
  }

  private static double mva(Element trafo, String side) {
    return trafo.positive("sn_" + side + "_mva");
  }
}
