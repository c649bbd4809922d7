package io.headroom.result;

import io.headroom.grid.Site;

/**
 * What one site feeds in.
 *
 * @param site the site
 * @param pMw its active power
 * @param qMvar its reactive power; negative where it absorbs
 */
public record SiteResult(Site site, double pMw, double qMvar) {}
