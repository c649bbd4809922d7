/** Where the numbers of a balanced radial network's agents stand. */
@NullMarked
package io.headroom.protocol.cone;

import org.jspecify.annotations.NullMarked;
