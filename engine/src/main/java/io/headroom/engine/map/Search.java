package io.headroom.engine.map;

import io.headroom.grid.Site;
import io.headroom.grid.model.OperatingPoint;

/**
 * Raises new power at one place after another, each time from the same power flow: a model's sites
 * at given set points. Any number of threads may use it.
 *
 * <p>A search ends at the first limit, even where a larger power would keep it again. A limit that
 * is broken at the start ends it only where the new power worsens it.
 */
public interface Search {

  /** One place, ready for several ratios of reactive power. One thread may use it. */
  @FunctionalInterface
  interface Place {
    /** Feeds in t·(unitP + j·unitQ) MVA, with unitP 1 or −1, and raises t from 0. */
    Stop climb(double unitP, double unitQ);
  }

  /** The power flow that it starts from. */
  OperatingPoint start();

  /** The bus, phases and connection of a site, whose bus has supply and is no source. */
  Place at(Site site);
}
