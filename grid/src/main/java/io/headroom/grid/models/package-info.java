/** The one place that knows which network models there are. */
@NullMarked
package io.headroom.grid.models;

import org.jspecify.annotations.NullMarked;
