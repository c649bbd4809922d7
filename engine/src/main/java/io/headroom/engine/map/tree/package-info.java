/** The search on a balanced radial network, which solves one path for each bus. */
@NullMarked
package io.headroom.engine.map.tree;

import org.jspecify.annotations.NullMarked;
