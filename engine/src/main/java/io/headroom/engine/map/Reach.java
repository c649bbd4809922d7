package io.headroom.engine.map;

/** A search with this much reactive power fed in for each unit of active power. */
public record Reach(double unitQ, Stop stop) {
  /** How many reactive settings are tried on each side of unity before the best is refined. */
  private static final int SETTINGS = 2;

  private static final int REFINEMENTS = 28;
  private static final int BISECTIONS = 16;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** A load that lags by this ratio of reactive to active power, or PV at its best up to it. */
  public static Reach of(Search.Place place, boolean load, double tangent) {
    return load ? new Reach(-tangent, place.climb(-1, -tangent)) : ofBestPv(place, tangent);
  }

  /** The ratio nearest to 0 at which PV reaches a power that it reaches at this one's ratio. */
  public double leastUnitQ(Search.Place place, double mw) {
    if (unitQ == 0 || ofPv(place, 0).stop.mw() >= mw) {
      return 0;
    }
    double fails = 0;
    double fits = unitQ;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (fails + fits) / 2;
      if (ofPv(place, middle).stop.mw() >= mw) {
        fits = middle;
      } else {
        fails = middle;
      }
    }
    return fits;
  }

  private static Reach ofPv(Search.Place place, double unitQ) {
    return new Reach(unitQ, place.climb(1, unitQ));
  }

  /**
   * PV at its best ratio up to this: a coarse scan, then a golden-section search around its best.
   */
  private static Reach ofBestPv(Search.Place place, double tangent) {
    Reach best = ofPv(place, 0);
    if (tangent == 0) {
      return best;
    }
    double spacing = tangent / SETTINGS;
    for (int i = -SETTINGS; i <= SETTINGS; i++) {
      Reach other = i == 0 ? best : ofPv(place, i * spacing);
      best = other.beats(best) ? other : best;
    }
    double low = Math.max(-tangent, best.unitQ - spacing);
    double high = Math.min(tangent, best.unitQ + spacing);
    for (int i = 0; i < REFINEMENTS; i++) {
      boolean right = high - best.unitQ > best.unitQ - low;
      Reach other = ofPv(place, best.unitQ + GOLDEN * ((right ? high : low) - best.unitQ));
      boolean better = other.beats(best);
      double edge = better ? best.unitQ : other.unitQ;
      if (right == better) {
        low = edge;
      } else {
        high = edge;
      }
      best = better ? other : best;
    }
    return best;
  }

  /** The reactive power at the stop. */
  public double qMvar() {
    return Double.isFinite(stop.mw()) && unitQ * stop.mw() != 0 ? unitQ * stop.mw() : 0;
  }

  private boolean beats(Reach other) {
    return stop.mw() > other.stop.mw();
  }
}
