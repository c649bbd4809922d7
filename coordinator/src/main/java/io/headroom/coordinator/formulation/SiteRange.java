package io.headroom.coordinator.formulation;

import io.headroom.grid.Site;
import io.headroom.grid.Study;

/**
 * What a site may feed in: leastMw ≤ p ≤ mostMw, |q| ≤ tangent·p and leastMvar ≤ q ≤ mostMvar. The
 * last range holds 0, and may be infinite.
 *
 * @param typicalMw the size against which p counts as all but at an end of its range
 */
public record SiteRange(
    double leastMw,
    double mostMw,
    double tangent,
    double leastMvar,
    double mostMvar,
    double typicalMw) {
  /** The range that a study gives a site, where the network can carry about this much. */
  public static SiteRange of(Site site, Study study, double carriedMw) {
    double most = site.capacityMw();
    double factor = site.powerFactor().orElse(study.powerFactor());
    boolean reactive = site.minMvar() < 0 || site.maxMvar() > 0;
    return new SiteRange(
        most * site.minShare().orElse(study.minShare()),
        most,
        reactive ? Math.sqrt(1 - factor * factor) / factor : 0,
        Math.min(0, site.minMvar()),
        Math.max(0, site.maxMvar()),
        Math.min(most, carriedMw));
  }

  /** A site with no choice, such as one with no supply. */
  public static SiteRange fixed(double mw) {
    return new SiteRange(mw, mw, 0, 0, 0, mw);
  }

  /** Whether there is anything to choose. */
  public boolean moves() {
    return mostMw - leastMw > 1e-9 * mostMw || (tangent > 1e-7 && mostMw > 0);
  }

  /** The nearest p within the range, or the end that is within this share of the typical size. */
  double nearestMw(double mw, double nearEnd) {
    double margin = nearEnd * typicalMw;
    return mw >= mostMw - margin ? mostMw : mw > leastMw + margin ? mw : leastMw;
  }

  /** The nearest q that goes with p. */
  double nearestMvar(double mvar, double mw) {
    double reach = tangent * mw;
    return reach > 0
        ? Math.max(Math.max(-reach, leastMvar), Math.min(Math.min(reach, mostMvar), mvar))
        : 0;
  }
}
