/** The command {@code risk}. */
@NullMarked
package io.headroom.cli.risk;

import org.jspecify.annotations.NullMarked;
