@NullMarked
package io.headroom.grid.circuit.control;

import org.jspecify.annotations.NullMarked;
