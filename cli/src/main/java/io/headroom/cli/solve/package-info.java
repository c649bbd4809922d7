/** The command {@code solve}. */
@NullMarked
package io.headroom.cli.solve;

import org.jspecify.annotations.NullMarked;
