package io.headroom.grid.read.pandapower;

import io.headroom.grid.file.Warnings;

/** The least and the most power that an element may give. Either may be infinite. */
record Range(double least, double most) {
  static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** pandapower's converters write 1e9 for no limit. */
  private static final double UNLIMITED = 1e9;

  /** The range of a quantity such as {@code p_mw}. */
  static Range of(Element element, String quantity, Warnings warnings) {
    double least = element.number("min_" + quantity, ANY.least);
    double most = element.number("max_" + quantity, ANY.most);
    if (quantity.equals("q_mvar") && element.flag("reactive_capability_curve")) {
      warnings.add(element.label(), "min_q_mvar and max_q_mvar hold, not its capability curve");
    }
    if (least > most) {
      warnings.add(
          element.label(),
          "min_%s is above max_%s, so neither is used".formatted(quantity, quantity));
      return ANY;
    }
    return new Range(least <= -UNLIMITED ? ANY.least : least, most >= UNLIMITED ? ANY.most : most);
  }

  Range plus(double otherLeast, double otherMost) {
    return new Range(least + otherLeast, most + otherMost);
  }
}
