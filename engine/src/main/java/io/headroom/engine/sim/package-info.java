/** The production state machines on a simulated clock and network. Not part of the public API. */
@NullMarked
package io.headroom.engine.sim;

import org.jspecify.annotations.NullMarked;
