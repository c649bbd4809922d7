package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds a place's first limit with the start's factors alone. It climbs a reduced network that
 * watches a few guards, and then sweeps the whole network at the power found. The sweep shows any
 * other guard that comes first, and gives the loads' true currents for the next climb. It ends when
 * a sweep confirms the climb.
 */
final class QuickClimb {
  /** The relative error in the power that may be left. */
  private static final double PRECISION = 1e-5;

  /** How much more slowly than the last two changes the next may shrink. */
  private static final double CAUTION = 4;

  /** Changes this small that no longer shrink are loads that jump to and fro. */
  private static final double CHATTER = 1e-3;

  /** A guard that meets its ceiling before this share of the power makes a sweep useless. */
  private static final double EARLY = 0.9;

  /** A power so small that the tangents are exact. */
  private static final double LEAST_MW = 1e-7;

  private static final int MOST_SWEEPS = 40;

  private final Start start;
  private final Feed feed;
  private final Workspace room;
  private final Shortlist shortlist;

  /** The power of the sweep that gave the workspace's remainder; 0 while there is none. */
  private double sweptPower;

  /** What that remainder adds to the ports' voltages. */
  private final double[] added;

  QuickClimb(Start start, Feed feed, Workspace room) {
    this.start = start;
    this.feed = feed;
    this.room = room;
    room.columns.moveTo(feed.ports());
    shortlist = new Shortlist(start, feed, room);
    added = new double[2 * feed.count()];
  }

  /** Empty where the network strays too far from the start for this to converge. */
  Optional<Climb.End> run() {
    sweep(feed.unitCurrents(start.x), 0);
    shortlist.review(0);
    double lastChange = 1;
    double voltageChange = 1;
    for (int i = 0; i < MOST_SWEEPS; i++) {
      ReducedAscent ascent = new ReducedAscent(start, feed, shortlist, room, sweptPower);
      Climb.End end = ascent.climb();
      if (end.power() <= LEAST_MW) {
        return Optional.of(end);
      }
      double power = Math.min(end.power(), Climb.UNLIMITED_MW);
      sweep(ascent.currentsAt(power), ascent.bend(power));
      double early = 1 - shortlist.review(power) / power;
      if (early > 1 - EARLY) {
        lowerRemainder();
        continue;
      }
      double change = Math.max(voltageChange, Math.abs(1 - sweptPower / power));
      boolean confirmed =
          CAUTION * change * change < PRECISION * lastChange
              || (change < CHATTER && change >= lastChange);
      if (confirmed && early < PRECISION) {
        return Optional.of(end);
      }
      if (!Double.isFinite(change)) {
        break;
      }
      lastChange = change;
      voltageChange = takeRemainder(power, ascent.bend(power));
    }
    return Optional.empty();
  }

  /** Solves for x − x₀ everywhere, with these currents and this share of the remainder. */
  private void sweep(double[] currents, double share) {
    double[] change = room.change;
    if (share == 0) {
      Arrays.fill(change, 0);
    } else {
      for (int i = 0; i < change.length; i++) {
        change[i] = share * room.remainder[i];
      }
    }
    room.columns.addLowered(feed.ports(), currents, change);
    start.factors.solveUpper(change);
  }

  /** Takes the remainder of the last sweep, and returns its relative effect on the ports. */
  private double takeRemainder(double power, double shareOfLast) {
    start.remainder(room.change, room.remainder);
    start.factors.solveLower(room.remainder);
    sweptPower = power;
    lowerRemainder();
    double moved = Double.MIN_NORMAL;
    double differs = 0;
    for (int c = 0; c < added.length; c++) {
      double now = feed.across(room.curvature, c / 2, c % 2);
      moved += Math.abs(feed.across(room.change, c / 2, c % 2));
      differs += Math.abs(now - shareOfLast * added[c]);
      added[c] = now;
    }
    return differs / moved;
  }

  private void lowerRemainder() {
    if (sweptPower > 0) {
      room.columns.backward(room.remainder, room.curvature);
    }
  }
}
