/** What every reader shares: opening and decoding a file, its limits, and its faults. */
@NullMarked
package io.headroom.grid.file;

import org.jspecify.annotations.NullMarked;
