/** The fast path of a schedule on a balanced radial network. */
@NullMarked
package io.headroom.engine.schedule.tree;

import org.jspecify.annotations.NullMarked;
