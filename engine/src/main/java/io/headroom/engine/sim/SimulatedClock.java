package io.headroom.engine.sim;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The simulated clock, in nanoseconds, and what is due on it. Ties run in the order of their
 * making.
 */
final class SimulatedClock {
  private record Event(long at, long order, Runnable action) {}

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::order));
  private long now;
  private long made;

  long now() {
    return now;
  }

  void at(long time, Runnable action) {
    events.add(new Event(Math.max(now, time), made++, action));
  }

  /** Runs the next event that is due by this time; where there is none, moves the clock there. */
  boolean runNext(long latest) {
    if (events.isEmpty() || events.element().at() > latest) {
      now = Math.max(now, latest);
      return false;
    }
    Event event = events.remove();
    now = event.at();
    event.action().run();
    return true;
  }
}
