package io.headroom.grid;

/**
 * Where a bus lies, in the input's own coordinates.
 *
 * @param x the longitude, or the easting
 * @param y the latitude, or the northing
 */
public record Position(double x, double y) {}
