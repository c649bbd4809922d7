/** The coordinator's side of the round protocol. Not part of the public API. */
@NullMarked
package io.headroom.coordinator.rounds;

import org.jspecify.annotations.NullMarked;
