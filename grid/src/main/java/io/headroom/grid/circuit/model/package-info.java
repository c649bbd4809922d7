@NullMarked
package io.headroom.grid.circuit.model;

import org.jspecify.annotations.NullMarked;
