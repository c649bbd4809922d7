package io.headroom.engine.profile;

import java.util.List;
import java.util.Optional;

/**
 * Columns that have been read, and share their rows.
 *
 * @param clock the rows' times, if they have any
 * @param own whether it comes with the network, and so stands for any year that is studied
 */
record Track(
    ProfileFaults place, int rows, Optional<Clock> clock, List<FactorColumn> columns, boolean own) {
  String name() {
    return place.name();
  }

  /** How long a row lasts, or 0 where the times do not tell. */
  long step() {
    return clock.map(Clock::step).orElse(0L);
  }

  /** The clock, with this step unless it has its own. */
  Clock clock(long step) {
    return clock
        .map(own -> own.step() > 0 ? own : own.withStep(step))
        .orElseGet(() -> Clock.counting(rows, step));
  }
}
