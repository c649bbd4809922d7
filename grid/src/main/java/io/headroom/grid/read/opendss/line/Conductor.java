package io.headroom.grid.read.opendss.line;

import java.util.Optional;

/**
 * A wire in its place. Lengths are in metres, and resistances in ohms per metre.
 *
 * @param height above ground; negative for a buried cable
 * @param chargeRadius the radius that counts for capacitance
 * @param gmr the geometric mean radius
 */
record Conductor(
    double x,
    double height,
    double radius,
    double chargeRadius,
    double gmr,
    double acOhms,
    double dcOhms,
    Optional<Shield> shield) {

  /**
   * A cable's grounded screen.
   *
   * @param strands how many there are, or 0 for a tape
   * @param insulation the relative permittivity over ln(outer radius / inner radius)
   */
  record Shield(double radius, double gmr, double ohms, double strands, double insulation) {
    /** The geometric mean distance to a core that is so far from the centre. */
    double distanceTo(double metres) {
      return strands == 0
          ? metres
          : metres * Math.pow(1 - Math.pow(radius / metres, strands), 1 / strands);
    }
  }

  double distanceTo(Conductor other) {
    return Math.hypot(x - other.x, height - other.height);
  }
}
