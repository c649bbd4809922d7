/** Judges dispatches by power flow, and words the result. */
@NullMarked
package io.headroom.coordinator.gate;

import org.jspecify.annotations.NullMarked;
