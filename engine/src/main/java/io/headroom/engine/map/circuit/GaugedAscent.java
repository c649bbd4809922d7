package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Ascent;
import io.headroom.engine.map.Climb;

/** An ascent that reads some of a search's guards off the unknowns and their rates. */
abstract class GaugedAscent implements Ascent {
  final BaseFlow start;
  final NewPower feed;

  /** The unknowns in the last attempt, and their derivatives by the new power. */
  final double[] x;

  final double[] direction;

  private final int[] watched;
  private double safeStep;

  GaugedAscent(BaseFlow start, NewPower feed, int[] watched, double[] x, double[] direction) {
    this.start = start;
    this.feed = feed;
    this.watched = watched;
    this.x = x;
    this.direction = direction;
  }

  /** Climbs from no power. The end's guard is numbered among all of the search's. */
  final Climb.End climb() {
    attempt(0, 0);
    Climb.End end = new Climb(this, 1).run();
    return end.guard() < 0
        ? end
        : new Climb.End(end.power(), watched[end.guard()], end.worsened(), end.atOnce());
  }

  @Override
  public void accept() {
    safeStep = feed.safeStep(x, direction);
  }

  @Override
  public final int guards() {
    return watched.length;
  }

  @Override
  public final Bound bound(int i) {
    return start.guards.bound(watched[i], feed.bus());
  }

  @Override
  public final double value(int i) {
    return start.guards.value(watched[i], start.gauges.value(watched[i] / 2, x));
  }

  @Override
  public final double rate(int i) {
    int gauge = watched[i] / 2;
    return start.guards.rate(
        watched[i], start.gauges.value(gauge, x), start.gauges.slope(gauge, x, direction));
  }

  @Override
  public final double safeStep(double power) {
    return safeStep;
  }
}
