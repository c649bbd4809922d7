@NullMarked
package io.headroom.grid.circuit.sparse;

import org.jspecify.annotations.NullMarked;
