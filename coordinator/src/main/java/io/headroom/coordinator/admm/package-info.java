/** The coordinator's side of ADMM: consensus, residuals, and the gate. */
@NullMarked
package io.headroom.coordinator.admm;

import org.jspecify.annotations.NullMarked;
