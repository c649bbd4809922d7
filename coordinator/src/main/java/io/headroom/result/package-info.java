/**
 * What a solve returns. Part of the public API. Programs read these records; their constructors are
 * not part of the API, because a later release may add components.
 */
@NullMarked
package io.headroom.result;

import org.jspecify.annotations.NullMarked;
