/** A node, and the actors of the buses that it hosts. Not part of the public API. */
@NullMarked
package io.headroom.agent.node;

import org.jspecify.annotations.NullMarked;
