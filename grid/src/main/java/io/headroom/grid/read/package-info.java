/** Turns each format of feeder and site file into the model. */
@NullMarked
package io.headroom.grid.read;

import org.jspecify.annotations.NullMarked;
