@NullMarked
package io.headroom.grid.control;

import org.jspecify.annotations.NullMarked;
