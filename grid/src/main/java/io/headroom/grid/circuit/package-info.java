/** A network described by its conductors: admittance blocks, ports, sources and controls. */
@NullMarked
package io.headroom.grid.circuit;

import org.jspecify.annotations.NullMarked;
