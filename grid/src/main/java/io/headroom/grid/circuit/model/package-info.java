/** The general network as a model, with its sites, limits and reports. */
@NullMarked
package io.headroom.grid.circuit.model;

import org.jspecify.annotations.NullMarked;
