package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
import io.headroom.grid.Site;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.control.Controls;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the power at one place while the controls answer it. Each power at which a control moves
 * is found by bisection, because a limit is most likely broken just before that, or just after.
 */
final class ActiveClimb {
  /** The relative width to which a control's move is bracketed, and a limit. */
  private static final double COARSE = 1e-3;

  private static final double FINE = 1e-5;

  /** A step's share of the power so far, or of the capacity with the controls locked. */
  private static final double STRIDE = 0.25;

  private static final double SMALLEST_MW = 1e-9;

  /** A flow at one power; without a point where there is none. */
  private record Probe(double power, @Nullable CircuitPoint point) {}

  private final Guards guards;
  private final NewPower feed;
  private final CircuitModel model;
  private final double[] pMw;
  private final double[] qMvar;

  /** Overloads that the new power has mended, which are then held to their limits. */
  private final BitSet relieved = new BitSet();

  /** The highest power that is known to keep the limits, with its flow. */
  private double power;

  private CircuitPoint kept;

  /** Whether the controls hunt there, so that no bracket would ever find them at rest. */
  private boolean hunting;

  /** The set points are those of the start's sites. */
  ActiveClimb(BaseFlow start, double[] pMw, double[] qMvar, Site site, NewPower feed) {
    this.feed = feed;
    guards = start.guards;
    kept = start.point;
    model =
        kept.model()
            .withSites(
                Stream.concat(kept.model().study().sites().stream(), Stream.of(site)).toList());
    this.pMw = Arrays.copyOf(pMw, pMw.length + 1);
    this.qMvar = Arrays.copyOf(qMvar, qMvar.length + 1);
    hunting = Controls.round(kept).isPresent();
  }

  /** The first limit, given the one with the controls locked. */
  Climb.End run(Climb.End locked) {
    if (locked.capacity() == 0 || Double.isInfinite(locked.power())) {
      return locked;
    }
    CircuitPoint there = flow(locked.power() * (1 - FINE));
    if (there != null && Controls.round(there).isEmpty()) {
      return locked;
    }
    while (power < Climb.UNLIMITED_MW) {
      Probe beyond = probe(power + STRIDE * Math.max(power, locked.power()));
      if (!advance(beyond)) {
        beyond = narrow(beyond, COARSE);
        if (!advance(answered(beyond))) {
          beyond = answered(narrow(beyond, FINE));
          if (!advance(beyond)) {
            return end(beyond.point);
          }
        }
      }
    }
    return Climb.End.UNLIMITED;
  }

  /** Bisects toward the first power at which a control moves or a limit breaks. */
  private Probe narrow(Probe from, double width) {
    Probe beyond = from;
    while (beyond.power - power > width * beyond.power + SMALLEST_MW) {
      Probe middle = probe((power + beyond.power) / 2);
      beyond = advance(middle) ? beyond : middle;
    }
    return beyond;
  }

  /** Moves on to a flow if it keeps the limits, and the controls are at rest there or hunt. */
  private boolean advance(Probe probe) {
    CircuitPoint point = probe.point;
    if (point == null || worst(point) >= 0) {
      return false;
    }
    boolean restless = Controls.round(point).isPresent();
    if (restless && !hunting) {
      return false;
    }
    hunting = restless;
    power = probe.power;
    kept = point;
    for (int guard : guards.kept) {
      if (guards.bound(guard, feed.bus()).relievable()
          && value(point, guard) <= guards.limit[guard]) {
        relieved.set(guard);
      }
    }
    return true;
  }

  private Probe probe(double at) {
    Probe probe = new Probe(at, flow(at));
    return hunting ? answered(probe) : probe;
  }

  private Probe answered(Probe probe) {
    if (probe.point == null) {
      return probe;
    }
    setPower(probe.power);
    CircuitPoint settled = (CircuitPoint) Controls.settle(probe.point, pMw, qMvar).orElse(null);
    hunting |= settled != null && worst(settled) < 0 && Controls.round(settled).isPresent();
    return new Probe(probe.power, settled);
  }

  private @Nullable CircuitPoint flow(double at) {
    setPower(at);
    return (CircuitPoint)
        (power == 0 ? model : kept.model()).flowNear(kept, pMw, qMvar).orElse(null);
  }

  private void setPower(double at) {
    pMw[pMw.length - 1] = at * feed.unitP();
    qMvar[qMvar.length - 1] = at * feed.unitQ();
  }

  private Climb.End end(@Nullable CircuitPoint broken) {
    int guard = broken == null ? -1 : worst(broken);
    return guard < 0
        ? Climb.End.collapse(power)
        : new Climb.End(
            power,
            guard,
            guards.bound(guard, feed.bus()).violated() && !relieved.get(guard),
            false);
  }

  /** The guard that is broken by the most, relatively; −1 if all are kept. */
  private int worst(CircuitPoint point) {
    int worst = -1;
    double most = 0;
    for (int guard : guards.kept) {
      double ceiling = (relieved.get(guard) ? guards.limit : guards.ceiling)[guard];
      double excess = (value(point, guard) - ceiling) / (Math.abs(ceiling) + SMALLEST_MW);
      if (excess > most) {
        worst = guard;
        most = excess;
      }
    }
    return worst;
  }

  private double value(CircuitPoint point, int guard) {
    return guards.value(guard, point.values()[guard / 2]);
  }
}
