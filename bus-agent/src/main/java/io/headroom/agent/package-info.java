/** The step of a bus's agent, whatever the network's model. Not part of the public API. */
@NullMarked
package io.headroom.agent;

import org.jspecify.annotations.NullMarked;
