/** The command {@code map}. */
@NullMarked
package io.headroom.cli.map;

import org.jspecify.annotations.NullMarked;
