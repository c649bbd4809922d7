/** Random arrivals of rooftop PV, on any network model. */
@NullMarked
package io.headroom.engine.risk;

import org.jspecify.annotations.NullMarked;
