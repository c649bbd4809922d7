/** The command {@code simulate}. */
@NullMarked
package io.headroom.cli.simulate;

import org.jspecify.annotations.NullMarked;
