/** Searches for the most new power that a place can take, on any network model. */
@NullMarked
package io.headroom.engine.map;

import org.jspecify.annotations.NullMarked;
