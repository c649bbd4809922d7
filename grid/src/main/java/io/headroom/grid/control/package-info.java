/** The outer loop in which controls answer a power flow, on any model. */
@NullMarked
package io.headroom.grid.control;

import org.jspecify.annotations.NullMarked;
