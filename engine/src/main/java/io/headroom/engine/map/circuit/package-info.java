/** The search on the general network, by low-rank changes of one factorisation. */
@NullMarked
package io.headroom.engine.map.circuit;

import org.jspecify.annotations.NullMarked;
