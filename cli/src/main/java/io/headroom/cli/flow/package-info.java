/** The command {@code flow}. */
@NullMarked
package io.headroom.cli.flow;

import org.jspecify.annotations.NullMarked;
