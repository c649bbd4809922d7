package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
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

  /** A reduced climb's end, with the ports' currents and the share of the remainder there. */
  private record Reached(Climb.End end, double power, double[] currents, double bend) {}

  private final BaseFlow start;
  private final NewPower feed;
  private final NetworkSweeper room;
  private final Shortlist shortlist;

  /** The power of the sweep that gave the workspace's remainder; 0 while there is none. */
  private double sweptPower;

  /** What that remainder adds to the ports' voltages. */
  private final double[] added;

  private double excursion;

  QuickClimb(BaseFlow start, NewPower feed, NetworkSweeper room) {
    this.start = start;
    this.feed = feed;
    this.room = room;
    room.columns.moveTo(feed.ports());
    shortlist = new Shortlist(start, feed, room);
    added = new double[2 * feed.count()];
  }

  /** Empty where the network strays too far from the start for this to converge. */
  Optional<Climb.End> run() {
    room.sweepPath(feed.unitCurrents(start.x));
    shortlist.reviewPath();
    Reached reached = climb();
    double lastChange = 1;
    for (int i = 0; i < MOST_SWEEPS && reached.power > LEAST_MW; i++) {
      Reached swept = reached;
      room.sweep(swept.currents, swept.bend);
      excursion = feed.excursion(start.x, room.change);
      shortlist.reviewAll(feed.turn(start.x, swept.currents, swept.power), swept.power);
      if (shortlist.firstCrossing() < EARLY) {
        if (sweptPower > 0) {
          room.extendCurvature();
        }
        reached = climb();
        if (reached.power < EARLY * swept.power) {
          continue;
        }
      }
      double voltageChange = takeRemainder(swept.power, swept.bend);
      reached = climb();
      double share = reached.power / swept.power;
      double change = Math.max(voltageChange, Math.abs(share - 1));
      boolean settled =
          CAUTION * change * change < PRECISION * lastChange
              || (change < CHATTER && change >= lastChange);
      if (settled && share + 2 * change < shortlist.othersHoldUntil() + PRECISION) {
        return Optional.of(reached.end);
      }
      lastChange = change;
    }
    excursion = 0;
    return reached.power <= LEAST_MW ? Optional.of(reached.end) : Optional.empty();
  }

  /** The most that the last sweep moved a port's voltage, as a share of it. */
  double excursion() {
    return excursion;
  }

  private Reached climb() {
    ReducedAscent ascent = new ReducedAscent(start, feed, shortlist, room, sweptPower);
    Climb.End end = ascent.climb();
    double power = Math.min(end.power(), Climb.UNLIMITED_MW);
    return new Reached(end, power, ascent.currentsAt(power), ascent.bend(power));
  }

  /** Takes the remainder of the last sweep, and returns its relative effect on the ports. */
  private double takeRemainder(double power, double shareOfLast) {
    room.takeRemainder();
    sweptPower = power;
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
}
