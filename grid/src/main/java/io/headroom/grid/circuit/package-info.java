@NullMarked
package io.headroom.grid.circuit;

import org.jspecify.annotations.NullMarked;
