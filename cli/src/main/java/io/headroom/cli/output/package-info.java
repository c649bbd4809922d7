/** Writes a result as JSON, CSV, a page or a summary, to files and to the terminal. */
@NullMarked
package io.headroom.cli.output;

import org.jspecify.annotations.NullMarked;
