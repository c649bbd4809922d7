/** Larger feeders for benchmarks and for the paper's tables, made from the two examples. */
@NullMarked
package io.headroom.bench.feeders;

import org.jspecify.annotations.NullMarked;
