/** What a network model must bring to be solved. Nothing here knows a concrete model. */
@NullMarked
package io.headroom.coordinator.formulation;

import org.jspecify.annotations.NullMarked;
