/** Settings from HOCON, typed and validated. Part of the public API. */
@NullMarked
package io.headroom.config;

import org.jspecify.annotations.NullMarked;
