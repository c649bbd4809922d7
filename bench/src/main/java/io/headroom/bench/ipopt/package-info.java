/** The peer: IPOPT on the nonconvex branch-flow model. */
@NullMarked
package io.headroom.bench.ipopt;

import org.jspecify.annotations.NullMarked;
