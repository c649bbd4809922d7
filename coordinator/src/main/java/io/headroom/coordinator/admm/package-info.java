/** The coordinator's loop of ADMM. It knows no formulation. */
@NullMarked
package io.headroom.coordinator.admm;

import org.jspecify.annotations.NullMarked;
