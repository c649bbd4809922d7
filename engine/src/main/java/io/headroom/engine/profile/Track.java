package io.headroom.engine.profile;

import java.util.List;
import java.util.Optional;

/**
 * A profile that has been read.
 *
 * @param name what messages call it
 * @param clock its times, if it has any
 * @param factors for each column that was asked for, a factor for each row
 */
record Track(String name, int rows, Optional<Clock> clock, List<double[]> factors) {}
