/** The OpenDSS engine as a peer. */
@NullMarked
package io.headroom.bench.opendss;

import org.jspecify.annotations.NullMarked;
