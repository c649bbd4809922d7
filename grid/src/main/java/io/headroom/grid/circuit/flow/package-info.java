@NullMarked
package io.headroom.grid.circuit.flow;

import org.jspecify.annotations.NullMarked;
