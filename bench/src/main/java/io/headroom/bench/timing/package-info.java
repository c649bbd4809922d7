/** Repeated measurements, and the machine that they run on. */
@NullMarked
package io.headroom.bench.timing;

import org.jspecify.annotations.NullMarked;
