/** Settles the steps of a schedule. Not part of the public API. */
@NullMarked
package io.headroom.engine.schedule;

import org.jspecify.annotations.NullMarked;
