/** The agent of a bus in a balanced radial network. Not part of the public API. */
@NullMarked
package io.headroom.agent.cone;

import org.jspecify.annotations.NullMarked;
