/** Evaluates the part of MATLAB's language that case files use. */
@NullMarked
package io.headroom.grid.read.matlab;

import org.jspecify.annotations.NullMarked;
