/**
 * An interior-point method for sparse quadratic programs. It knows no grids.
 *
 * <p>Variables come in <em>pairs</em>, such as the two parts of a complex number, and two pairs
 * make a <em>tile</em>: most often an unknown and the multiplier of its equation. Pair 2t is the
 * first of tile t, and its numbers stand at 4t and 4t + 1 of a vector. Tiles are eliminated from
 * the highest number down, so what remains after each stage is a prefix of every array.
 */
@NullMarked
package io.headroom.coordinator.sparse;

import org.jspecify.annotations.NullMarked;
