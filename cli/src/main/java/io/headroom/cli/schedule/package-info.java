/** The command {@code schedule}. */
@NullMarked
package io.headroom.cli.schedule;

import org.jspecify.annotations.NullMarked;
