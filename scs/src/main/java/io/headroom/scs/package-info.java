/** The JNA binding of SCS, the Splitting Conic Solver. Not part of the public API. */
@NullMarked
package io.headroom.scs;

import org.jspecify.annotations.NullMarked;
