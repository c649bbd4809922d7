/** The paper's comparisons, run on this project's feeders. */
@NullMarked
package io.headroom.bench.paper;

import org.jspecify.annotations.NullMarked;
