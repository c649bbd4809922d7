/** The formulation of a balanced radial network: the branch-flow cone, split at each bus. */
@NullMarked
package io.headroom.coordinator.balanced;

import org.jspecify.annotations.NullMarked;
