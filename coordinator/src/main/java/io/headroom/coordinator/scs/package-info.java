/** The upper level on SCS, with second-order or semidefinite cones. */
@NullMarked
package io.headroom.coordinator.scs;

import org.jspecify.annotations.NullMarked;
