/** The command {@code node}. */
@NullMarked
package io.headroom.cli.node;

import org.jspecify.annotations.NullMarked;
