/** Takes a study to its result, on the formulation that fits its network. */
@NullMarked
package io.headroom.coordinator.solve;

import org.jspecify.annotations.NullMarked;
