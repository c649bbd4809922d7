package io.headroom.engine.map.tree;

import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.Arrays;

/**
 * The power flow of a cutout with new power at its target, and how it moves with that power.
 *
 * <p>Newton's method by two sweeps, as in {@link io.headroom.grid.tree.PowerFlow}: each place has
 * one unknown u, its change of v or, at a regulator, of Q. Names ending in 0 are the step's
 * constant terms, in 1 the slopes in u, and in 2 the constant terms of the derivative by the new
 * power.
 */
final class CutoutFlow {
  private static final int MOST_STEPS = 12;

  /** The error after a step this small is about its square. */
  private static final double LAST_STEP = 1e-6;

  private static final int V = 0;
  private static final int L = 1;
  private static final int P = 2;
  private static final int Q = 3;

  /** The derivatives of the four variables follow them. */
  private static final int RATE = 4;

  private static final int STRIDE = 8;

  private final Cutout cutout;
  private final Network net;
  private final int places;
  private final double unitP;
  private final double unitQ;

  /** For each place: p0, p1, p2, q0, q1, q2, and then u0, u1, u2. */
  private final double[] terms;

  private final double[] dv;
  private double[] accepted;
  private double[] trial;

  /** The sign of the Jacobian's determinant, which turns at the point of collapse. */
  private boolean flipped;

  private final boolean flippedToday;

  /** Starts at today's flow. Each unit of new power feeds in unitP and unitQ. */
  CutoutFlow(Cutout cutout, double unitP, double unitQ) {
    this.cutout = cutout;
    this.unitP = unitP;
    this.unitQ = unitQ;
    net = cutout.base.net;
    places = cutout.node.length;
    terms = new double[9 * places];
    dv = new double[places];
    accepted = new double[STRIDE * places];
    trial = new double[STRIDE * places];
    State today = cutout.base.state;
    for (int place = 0; place < places; place++) {
      int k = cutout.node[place];
      trial[STRIDE * place + V] = today.v[k];
      trial[STRIDE * place + L] = today.l[k];
      trial[STRIDE * place + P] = today.p[k];
      trial[STRIDE * place + Q] = today.q[k];
    }
    sweepUp(0);
    sweepDown(0);
    flippedToday = flipped;
  }

  /** Solves at a power that lies a step beyond the accepted one; false where that fails. */
  boolean attempt(double power, double step) {
    for (int at = 0; at < trial.length; at += STRIDE) {
      trial[at + V] = accepted[at + V] + step * accepted[at + RATE + V];
      trial[at + P] = accepted[at + P] + step * accepted[at + RATE + P];
      trial[at + Q] = accepted[at + Q] + step * accepted[at + RATE + Q];
    }
    for (int i = 0; i < MOST_STEPS; i++) {
      sweepUp(power);
      double change = sweepDown(power);
      if (!(change > LAST_STEP)) {
        return change <= LAST_STEP && flipped == flippedToday;
      }
    }
    return false;
  }

  /** Makes the last attempt the start of the next. */
  void accept() {
    double[] spare = accepted;
    accepted = trial;
    trial = spare;
  }

  /** A guard's left side in the last attempt. */
  double value(Guard guard, int place) {
    int at = STRIDE * place;
    return guard.value(trial[at + V], trial[at + L], trial[at + P], trial[at + Q]);
  }

  /** Its derivative by the new power. */
  double rate(Guard guard, int place) {
    int at = STRIDE * place + RATE;
    return guard.value(trial[at + V], trial[at + L], trial[at + P], trial[at + Q]);
  }

  /** The fastest relative change of a v in the accepted flow, by the new power. */
  double fastestVoltageRate() {
    double fastest = 0;
    for (int at = 0; at < accepted.length; at += STRIDE) {
      fastest = Math.max(fastest, Math.abs(accepted[at + RATE + V]) / accepted[at + V]);
    }
    return fastest;
  }

  private void sweepUp(double power) {
    Arrays.fill(terms, 0);
    int target = 9 * cutout.target;
    terms[target] = power * unitP;
    terms[target + 2] = unitP;
    terms[target + 3] = power * unitQ;
    terms[target + 5] = unitQ;
    flipped = false;
    for (int place = places - 1; place > 0; place--) {
      addOwn(place);
      eliminate(place);
    }
    addOwn(0);
  }

  /** Adds the node's load, its shunt and its response to what arrives from its children. */
  private void addOwn(int place) {
    int k = cutout.node[place];
    int at = 9 * place;
    double v = trial[STRIDE * place + V];
    terms[at] += cutout.base.fixedP(k) - net.g[k] * v - trial[STRIDE * place + P];
    terms[at + 1] -= net.g[k];
    terms[at + 3] += net.b[k] * v - cutout.base.demandQ[k] - trial[STRIDE * place + Q];
    terms[at + 4] += net.b[k];
    Response rest = cutout.rest[place];
    if (rest.isNone()) {
      return;
    }
    double v0 = cutout.base.state.v[k];
    double perSum = 1 / (v + v0);
    double t = (v - v0) * perSum;
    double p = 0;
    double q = 0;
    double pByT = 0;
    double qByT = 0;
    for (int i = PowerSeries.TERMS - 1; i >= 0; i--) {
      pByT = pByT * t + p;
      qByT = qByT * t + q;
      p = p * t + rest.p()[i];
      q = q * t + rest.q()[i];
    }
    double tByV = 2 * v0 * perSum * perSum;
    terms[at] += p;
    terms[at + 1] += pByT * tByV;
    terms[at + 3] += q;
    terms[at + 4] += qByT * tByV;
  }

  private void eliminate(int place) {
    int k = cutout.node[place];
    int at = 9 * place;
    double v1 = 1;
    if (net.heldV[k] != 0) {
      v1 = 0;
      terms[at + 1] = 0;
      terms[at + 3] = 0;
      terms[at + 4] = 1;
      terms[at + 5] = 0;
    }
    double v = trial[STRIDE * place + V];
    double p = trial[STRIDE * place + P];
    double q = trial[STRIDE * place + Q];
    double r = net.r[k];
    double x = net.x[k];
    double z2 = r * r + x * x;
    double perV = 1 / v;
    double l = (p * p + q * q) * perV;
    double l0 = l + 2 * (p * terms[at] + q * terms[at + 3]) * perV;
    double l1 = (2 * (p * terms[at + 1] + q * terms[at + 4]) - l * v1) * perV;
    double l2 = 2 * (p * terms[at + 2] + q * terms[at + 5]) * perV;
    double p0 = p + terms[at];
    double q0 = q + terms[at + 3];
    int parent = cutout.parent[place];
    double u1 = 1 / (v1 - 2 * (r * terms[at + 1] + x * terms[at + 4]) + z2 * l1);
    double u0 = (trial[STRIDE * parent + V] - v + 2 * (r * p0 + x * q0) - z2 * l0) * u1;
    double u2 = (2 * (r * terms[at + 2] + x * terms[at + 5]) - z2 * l2) * u1;
    double sentP1 = terms[at + 1] - r * l1;
    double sentQ1 = terms[at + 4] - x * l1;
    int up = 9 * parent;
    terms[up] += p0 - r * l0 + sentP1 * u0;
    terms[up + 1] += sentP1 * u1;
    terms[up + 2] += terms[at + 2] - r * l2 + sentP1 * u2;
    terms[up + 3] += q0 - x * l0 + sentQ1 * u0;
    terms[up + 4] += sentQ1 * u1;
    terms[up + 5] += terms[at + 5] - x * l2 + sentQ1 * u2;
    terms[at + 6] = u0;
    terms[at + 7] = u1;
    terms[at + 8] = u2;
    flipped ^= u1 < 0;
  }

  /** Returns the largest relative change, or NaN where a voltage left the positive numbers. */
  private double sweepDown(double power) {
    trial[P] += terms[0];
    trial[RATE + P] = terms[2];
    double voltageChange = 0;
    double flowChange = 0;
    double largestFlow = power + Double.MIN_NORMAL;
    for (int place = 1; place < places; place++) {
      int at = 9 * place;
      int own = STRIDE * place;
      int parent = cutout.parent[place];
      boolean held = net.heldV[cutout.node[place]] != 0;
      double u = terms[at + 6] + terms[at + 7] * dv[parent];
      double uRate = terms[at + 8] + terms[at + 7] * trial[STRIDE * parent + RATE + V];
      double dp = terms[at] + terms[at + 1] * u;
      double dq = terms[at + 3] + terms[at + 4] * u;
      dv[place] = held ? 0 : u;
      double v = trial[own + V] + dv[place];
      double p = trial[own + P] + dp;
      double q = trial[own + Q] + dq;
      double perV = 1 / v;
      double l = (p * p + q * q) * perV;
      if (!(v > 0 && l < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      double vRate = held ? 0 : uRate;
      double pRate = terms[at + 2] + terms[at + 1] * uRate;
      double qRate = terms[at + 5] + terms[at + 4] * uRate;
      trial[own + V] = v;
      trial[own + L] = l;
      trial[own + P] = p;
      trial[own + Q] = q;
      trial[own + RATE + V] = vRate;
      trial[own + RATE + L] = (2 * (p * pRate + q * qRate) - l * vRate) * perV;
      trial[own + RATE + P] = pRate;
      trial[own + RATE + Q] = qRate;
      voltageChange = Math.max(voltageChange, Math.abs(dv[place]) * perV);
      flowChange = Math.max(flowChange, Math.abs(dp) + Math.abs(dq));
      largestFlow = Math.max(largestFlow, Math.abs(p) + Math.abs(q));
    }
    return Math.max(voltageChange, flowChange / largestFlow);
  }
}
