package io.headroom.grid;

/**
 * A line, transformer or switch: an ideal transformer at the from end, then a pi section. Values
 * are per-unit on the feeder's base, as in MATPOWER. The impedance may be zero or negative.
 *
 * @param id the identifier, unique in the feeder
 * @param from the end with the tap
 * @param to the other end
 * @param rPu series resistance
 * @param xPu series reactance
 * @param tap the from bus's voltage over the voltage behind the ideal transformer; 1 for a line
 * @param shiftDegree how far the to end lags the from end at no load
 */
public record Branch(
    String id, End from, End to, double rPu, double xPu, double tap, double shiftDegree) {

  /**
   * One terminal of a branch.
   *
   * @param bus the bus's position in the feeder's list
   * @param gPu this end's shunt conductance, inside the ideal transformer
   * @param bPu this end's shunt susceptance: half of a line's charging
   * @param ratingMva the largest terminal current, as MVA at 1 p.u. of this bus; 0 for none given,
   *     which a study's default rating replaces, and infinity for a branch that is never limited
   */
  public record End(int bus, double gPu, double bPu, double ratingMva) {}

  /** A plain series impedance between two positions in the feeder's list of buses. */
  public static Branch line(String id, int from, int to, double rPu, double xPu, double ratingMva) {
    return new Branch(
        id, new End(from, 0, 0, ratingMva), new End(to, 0, 0, ratingMva), rPu, xPu, 1, 0);
  }
}
