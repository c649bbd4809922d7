/** Feeders, PV sites and studies, as users state them. Part of the public API. */
@NullMarked
package io.headroom.grid;

import org.jspecify.annotations.NullMarked;
