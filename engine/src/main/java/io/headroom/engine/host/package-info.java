/** Actor systems, and the processes of a deployment. Not part of the public API. */
@NullMarked
package io.headroom.engine.host;

import org.jspecify.annotations.NullMarked;
