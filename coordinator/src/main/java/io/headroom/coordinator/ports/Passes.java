package io.headroom.coordinator.ports;

/** How each pass of a search is solved, given what the passes before it missed. */
final class Passes {
  private static final double FIRST_ACCURACY = 1e-3;
  private static final double LAST_ACCURACY = 1e-6;

  /**
   * A pass starts this share of what the last one missed from its optimum, and at most this far.
   */
  private static final double DISTANCE = 0.1;

  /** A pass's accuracy, as a share of its distance. */
  private static final double PROGRESS = 0.003;

  /** A pass that misses more than this share of what the last one did has stalled. */
  private static final double STALLED = 0.5;

  private static final double LEAST_RESTRAINT = 1e-3;
  private static final double CAUTION_FADING = 30;

  private int count;
  private double distance;
  private double accuracy;
  private double missedBefore = Double.POSITIVE_INFINITY;
  private double restraint;
  private double caution;

  /**
   * The first pass.
   *
   * @param distance how far the start is from the optimum, as a share of the cost
   * @param caution a restraint at the start, which fades with each pass
   */
  Passes(double distance, double caution) {
    this.distance = distance;
    this.caution = caution;
    accuracy = Math.max(LAST_ACCURACY, Math.min(FIRST_ACCURACY, PROGRESS * distance));
  }

  int count() {
    return count;
  }

  double distance() {
    return distance;
  }

  double accuracy() {
    return accuracy;
  }

  /**
   * How firmly feeds are held at the last pass's point. It grows while the passes go in circles.
   */
  double restraint() {
    return restraint + caution;
  }

  /** Whether this pass may be the last. */
  boolean accurate() {
    return accuracy == LAST_ACCURACY && caution == 0;
  }

  /** Goes on to the next pass. */
  void next(double missed, boolean negligible) {
    distance = Math.min(DISTANCE, Math.max(accuracy, DISTANCE * missed));
    accuracy = Math.max(LAST_ACCURACY, Math.min(accuracy / 3, PROGRESS * distance));
    caution = caution > LEAST_RESTRAINT ? caution / CAUTION_FADING : 0;
    if (++count > 2 && caution == 0 && missed > STALLED * missedBefore) {
      restraint = Math.max(LEAST_RESTRAINT, 4 * restraint);
    }
    missedBefore = negligible ? Double.POSITIVE_INFINITY : missed;
  }
}
