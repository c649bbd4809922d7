/** The entry points of the public API. */
@NullMarked
package io.headroom.engine;

import org.jspecify.annotations.NullMarked;
