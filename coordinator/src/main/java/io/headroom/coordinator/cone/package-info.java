/** The coordinator's cone program, and the interface of its solvers. */
@NullMarked
package io.headroom.coordinator.cone;

import org.jspecify.annotations.NullMarked;
