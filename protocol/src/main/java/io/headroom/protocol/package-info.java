/** The messages between the coordinator and the nodes, and their wire format. */
@NullMarked
package io.headroom.protocol;

import org.jspecify.annotations.NullMarked;
