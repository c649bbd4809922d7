/** The commands and their options. */
@NullMarked
package io.headroom.cli;

import org.jspecify.annotations.NullMarked;
