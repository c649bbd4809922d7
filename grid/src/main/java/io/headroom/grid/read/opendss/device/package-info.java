/** Loads, generators and inverters, with their shapes and curves. */
@NullMarked
package io.headroom.grid.read.opendss.device;

import org.jspecify.annotations.NullMarked;
