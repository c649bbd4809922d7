/**
 * Where the numbers of a general network's agents stand. A bus's point and state are rows of
 * <em>cells</em>, one for each thing that is not convex there, in the same order. A cell's state
 * begins with its kind. Voltages are per-unit, powers in MW, and a complex number takes two places.
 */
@NullMarked
package io.headroom.protocol.port;

import org.jspecify.annotations.NullMarked;
