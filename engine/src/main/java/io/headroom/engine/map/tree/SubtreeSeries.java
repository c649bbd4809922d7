package io.headroom.engine.map.tree;

import static io.headroom.engine.map.tree.PowerSeries.line;
import static io.headroom.engine.map.tree.PowerSeries.over;
import static io.headroom.engine.map.tree.PowerSeries.plus;
import static io.headroom.engine.map.tree.PowerSeries.times;

import io.headroom.engine.map.tree.Guard.Cause;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.function.DoublePredicate;

/**
 * Derives a node's {@link Response} from its children's. Everything at the node is explicit in one
 * variable t: the t of its own v or, at a regulator, a multiple of its change of Q.
 */
final class SubtreeSeries {
  /** The error allowed in a response, as a share of the subtree's flow. */
  private static final double ERROR = 1e-8;

  /** No response reaches beyond a third or three times today's v. */
  private static final double WIDEST = 0.5;

  private static final int SAMPLES = 8;
  private static final int HALVINGS = 48;

  private final Baseline base;
  private final Network net;
  private final int node;
  private final Response children;
  private final boolean held;

  /** Today's v at the node and at its parent. */
  private final double v0;

  private final double parentV0;

  /** A regulator's change of Q for each unit of t, chosen so that the parent's t keeps pace. */
  private final double qPerT;

  /** The variables at one value of t, and the parent's t there. */
  private record Point(double v, double l, double p, double q, double parentT) {
    double value(Guard guard) {
      return guard.value(v, l, p, q);
    }
  }

  SubtreeSeries(Baseline base, int node, Response children) {
    this.base = base;
    this.node = node;
    this.children = children;
    net = base.net;
    held = net.heldV[node] != 0;
    State state = base.state;
    v0 = state.v[node];
    parentV0 = state.v[net.parent[node]];
    qPerT = parentV0 / (squaredImpedance() * state.q[node] / v0 - net.x[node]);
  }

  Response response() {
    State state = base.state;
    double[] v = held ? line(v0, 0) : over(line(v0, v0), line(1, -1));
    double[] p =
        held
            ? line(state.p[node], 0)
            : plus(plus(line(base.fixedP(node), 0), 1, children.p()), -net.g[node], v);
    double[] q =
        held
            ? line(state.q[node], qPerT)
            : plus(plus(line(-base.demandQ[node], 0), 1, children.q()), net.b[node], v);
    double[] l = over(plus(times(p, p), 1, times(q, q)), v);
    double[] parentV =
        plus(plus(plus(v, -2 * net.r[node], p), -2 * net.x[node], q), squaredImpedance(), l);
    double[] today = line(parentV[0], 0);
    double[] parentT = over(plus(parentV, -1, today), plus(parentV, 1, today));
    double[] sentP = plus(p, -net.r[node], l);
    double[] sentQ = plus(q, -net.x[node], l);
    PowerSeries.changeVariable(parentT, sentP, sentQ);
    double flow = Math.abs(p[0]) + Math.abs(q[0]) + Math.abs(p[1]) + Math.abs(q[1]);
    double error = ERROR * flow + Double.MIN_NORMAL;
    double reach =
        Math.min(
            WIDEST, Math.min(PowerSeries.reach(sentP, error), PowerSeries.reach(sentQ, error)));
    if (!(parentT[1] > 0 && reach > 0)) {
      return new Response(
          line(sentP[0], 0), line(sentQ[0], 0), endOfCurve(1, 0), endOfCurve(-1, 0));
    }
    return new Response(sentP, sentQ, bound(1, reach), bound(-1, reach));
  }

  /** The first limit as the parent's v rises, for a sign of 1, or falls, for −1. */
  private Guard bound(int sign, double reach) {
    Guard onV =
        sign > 0
            ? base.above[node].tighter(children.above())
            : base.below[node].tighter(children.below());
    double v = sign * onV.ceiling();
    boolean bounded = !held && Double.isFinite(v) && Math.abs(Response.t(v, v0)) < reach;
    double end = bounded ? Response.t(v, v0) : sign * reach;
    Point last = at(0);
    for (int sample = 1; sample <= SAMPLES; sample++) {
      double t = end * sample / SAMPLES;
      Point next = at(t);
      // Past a turning point the subtree has collapsed. The margin is for rounding.
      if (!(sign * (next.parentT - last.parentT) > -1e-13)) {
        return endOfCurve(
            sign, Math.min(reach, sign * at(end * Math.max(0, sample - 2) / SAMPLES).parentT));
      }
      if (breaksLink(next)) {
        double kept = lastKept(end * (sample - 1) / SAMPLES, t, u -> breaksLink(at(u)));
        return linkBound(sign, kept, t).tighter(endOfCurve(sign, reach));
      }
      last = next;
    }
    Guard atEnd =
        bounded
            ? Guard.onVoltage(onV.cause(), sign, parentV(last), onV.violated())
            : endOfCurve(sign, sign * last.parentT);
    return atEnd.tighter(endOfCurve(sign, reach));
  }

  private Guard linkBound(int sign, double kept, double broken) {
    Point there = at(kept);
    Point beyond = at(broken);
    Guard first = null;
    for (Guard guard : base.onFlow[node]) {
      if (beyond.value(guard) > guard.ceiling()
          && (first == null
              || there.value(guard) - guard.ceiling() > there.value(first) - first.ceiling())) {
        first = guard;
      }
    }
    if (first == null) {
      throw new IllegalStateException("a broken link has no broken limit");
    }
    boolean easesFirst = first.violated() && at(kept / 64).value(first) < at(0).value(first);
    return easesFirst
        ? Guard.onVoltage(first.cause().worsened(), sign, parentV(there), false)
        : Guard.onVoltage(first.cause(), sign, parentV(there), first.violated());
  }

  private boolean breaksLink(Point point) {
    for (Guard guard : base.onFlow[node]) {
      if (point.value(guard) > guard.ceiling()) {
        return true;
      }
    }
    return false;
  }

  private static double lastKept(double from, double to, DoublePredicate breaks) {
    double kept = from;
    double broken = to;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (kept + broken) / 2;
      if (breaks.test(middle)) {
        broken = middle;
      } else {
        kept = middle;
      }
    }
    return kept;
  }

  private Point at(double t) {
    double v = held ? v0 : Response.v(t, v0);
    double p = base.fixedP(node) - net.g[node] * v + PowerSeries.at(children.p(), held ? 0 : t);
    double q =
        held
            ? base.state.q[node] + qPerT * t
            : net.b[node] * v - base.demandQ[node] + PowerSeries.at(children.q(), t);
    double l = (p * p + q * q) / v;
    double parentV = v - 2 * (net.r[node] * p + net.x[node] * q) + squaredImpedance() * l;
    return new Point(v, l, p, q, Response.t(parentV, parentV0));
  }

  private double parentV(Point point) {
    return Response.v(point.parentT, parentV0);
  }

  private Guard endOfCurve(int sign, double reach) {
    return Guard.onVoltage(Cause.END_OF_CURVE, sign, Response.v(sign * reach, parentV0), false);
  }

  private double squaredImpedance() {
    return net.r[node] * net.r[node] + net.x[node] * net.x[node];
  }
}
