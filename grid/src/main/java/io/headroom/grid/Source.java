package io.headroom.grid;

/**
 * A bus whose voltage the upstream grid fixes.
 *
 * @param bus the bus's position in the feeder's list
 * @param vmPu the voltage magnitude
 * @param vaDegree the voltage angle
 * @param minMw the least that it may supply, or minus infinity; 0 forbids export
 * @param maxMw the most that it may supply, or infinity
 * @param minMvar the least reactive power likewise
 * @param maxMvar the most reactive power likewise
 */
public record Source(
    int bus,
    double vmPu,
    double vaDegree,
    double minMw,
    double maxMw,
    double minMvar,
    double maxMvar) {
  /** A source that supplies and takes any power. */
  public Source(int bus, double vmPu, double vaDegree) {
    this(
        bus,
        vmPu,
        vaDegree,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }
}
