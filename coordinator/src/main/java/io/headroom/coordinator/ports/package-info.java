/**
 * The formulation for unbalanced and meshed networks, in complex voltages and port currents.
 *
 * <p>Two vectors recur. <b>x</b> is what the rounds hand on: the circuit's unknowns, then each
 * feed's power, then each port's current. <b>v</b> is the solver's: it holds multipliers too, in
 * the order of elimination. At a port U is the voltage, J the current fed in, s the power, and Λ
 * the multiplier of the currents' balance. All is per-unit on 1 MVA.
 */
@NullMarked
package io.headroom.coordinator.ports;

import org.jspecify.annotations.NullMarked;
