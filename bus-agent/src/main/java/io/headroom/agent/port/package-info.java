/** The agents of unbalanced and meshed networks: ports, load curves and lower voltage limits. */
@NullMarked
package io.headroom.agent.port;

import org.jspecify.annotations.NullMarked;
