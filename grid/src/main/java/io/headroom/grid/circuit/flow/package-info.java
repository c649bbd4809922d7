/** A circuit's equations and their power flow. */
@NullMarked
package io.headroom.grid.circuit.flow;

import org.jspecify.annotations.NullMarked;
