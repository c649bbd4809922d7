/** Sparse complex matrices and their factors. */
@NullMarked
package io.headroom.grid.circuit.sparse;

import org.jspecify.annotations.NullMarked;
