/** The benchmark command and its sections. */
@NullMarked
package io.headroom.bench;

import org.jspecify.annotations.NullMarked;
