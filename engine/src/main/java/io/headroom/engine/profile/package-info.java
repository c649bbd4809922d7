/** Reads load and PV profiles, and lines them up in time. Not part of the public API. */
@NullMarked
package io.headroom.engine.profile;

import org.jspecify.annotations.NullMarked;
