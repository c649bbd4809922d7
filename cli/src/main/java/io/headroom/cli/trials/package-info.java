/** The commands {@code compare} and {@code sweep}, which solve one study several times. */
@NullMarked
package io.headroom.cli.trials;

import org.jspecify.annotations.NullMarked;
