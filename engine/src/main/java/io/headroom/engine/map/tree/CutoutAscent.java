package io.headroom.engine.map.tree;

import io.headroom.engine.map.Ascent;

/** A cutout's flow and watches, for a climb. */
final class CutoutAscent implements Ascent {
  /** The most that one step may change a v, relatively, or turn the voltage, in radians. */
  private static final double STRIDE = 0.2;

  private final Cutout cutout;
  private final CutoutFlow flow;
  private final Cutout.Watch[] watches;

  CutoutAscent(Cutout cutout, double unitP, double unitQ) {
    this.cutout = cutout;
    flow = new CutoutFlow(cutout, unitP, unitQ);
    watches = cutout.watches.toArray(Cutout.Watch[]::new);
  }

  @Override
  public int guards() {
    return watches.length;
  }

  @Override
  public Bound bound(int i) {
    Guard guard = watches[i].guard();
    return new Bound(guard.limit(), guard.ceiling(), guard.violated(), watches[i].carries());
  }

  @Override
  public boolean attempt(double power, double step) {
    return flow.attempt(power, step);
  }

  @Override
  public void accept() {
    flow.accept();
  }

  @Override
  public double value(int i) {
    return flow.value(watches[i].guard(), watches[i].place());
  }

  @Override
  public double rate(int i) {
    return flow.rate(watches[i].guard(), watches[i].place());
  }

  @Override
  public double safeStep(double power) {
    return Math.min(
        Math.max(STRIDE / cutout.distance, power / 2), STRIDE / flow.fastestVoltageRate());
  }
}
