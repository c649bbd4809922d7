/** Lines, with their codes, conductors and geometries. */
@NullMarked
package io.headroom.grid.read.opendss.line;

import org.jspecify.annotations.NullMarked;
