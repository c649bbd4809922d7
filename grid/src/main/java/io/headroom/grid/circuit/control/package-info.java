/** A circuit's regulators, tap changers and capacitor controls. */
@NullMarked
package io.headroom.grid.circuit.control;

import org.jspecify.annotations.NullMarked;
