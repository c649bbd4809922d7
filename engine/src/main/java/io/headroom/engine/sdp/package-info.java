/** The agents' refinement of the paper's M4. Not part of the public API. */
@NullMarked
package io.headroom.engine.sdp;

import org.jspecify.annotations.NullMarked;
