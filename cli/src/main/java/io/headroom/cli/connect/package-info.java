/** The command {@code connect}. */
@NullMarked
package io.headroom.cli.connect;

import org.jspecify.annotations.NullMarked;
