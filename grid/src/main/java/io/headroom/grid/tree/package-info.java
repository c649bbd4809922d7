/** The radial network that the solvers work on, and its power flow. Not part of the public API. */
@NullMarked
package io.headroom.grid.tree;

import org.jspecify.annotations.NullMarked;
