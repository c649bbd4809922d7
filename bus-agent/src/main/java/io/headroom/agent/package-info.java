/** One bus's side of ADMM. Not part of the public API. */
@NullMarked
package io.headroom.agent;

import org.jspecify.annotations.NullMarked;
