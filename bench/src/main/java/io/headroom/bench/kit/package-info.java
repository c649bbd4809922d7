/** What every section of the benchmarks uses: tables, and the run that was asked for. */
@NullMarked
package io.headroom.bench.kit;

import org.jspecify.annotations.NullMarked;
