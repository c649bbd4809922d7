/** Finds the capacity of each bus alone. Not part of the public API. */
@NullMarked
package io.headroom.engine.map;

import org.jspecify.annotations.NullMarked;
