/** The coordinator's side of a solve. Not part of the public API. */
@NullMarked
package io.headroom.coordinator;

import org.jspecify.annotations.NullMarked;
