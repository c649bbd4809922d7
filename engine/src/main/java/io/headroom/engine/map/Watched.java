package io.headroom.engine.map;

/**
 * The limits that a search keeps. Collapse always ends one.
 *
 * @param voltage the voltage bands
 * @param thermal the ratings and power limits
 * @param voltageChangePu how far any voltage may move from the start; infinity for no limit
 * @param reverseFlowMw what each source may send upstream; infinity for no limit
 */
public record Watched(
    boolean voltage, boolean thermal, double voltageChangePu, double reverseFlowMw) {}
