package io.headroom.coordinator.balanced;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;
import static io.headroom.protocol.cone.Layout.COPY;
import static io.headroom.protocol.cone.Layout.MULTIPLIER;
import static io.headroom.protocol.cone.Layout.PENALTY;
import static io.headroom.protocol.cone.Layout.POINT;
import static io.headroom.protocol.cone.Layout.RESIDUAL;
import static io.headroom.protocol.cone.Layout.REWARD;
import static io.headroom.protocol.cone.Layout.STATE;
import static io.headroom.protocol.cone.Layout.STIFFNESS;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.Objective;
import io.headroom.coordinator.cone.Scales;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.protocol.cone.Metric;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Translates between the coordinator's per-unit variables and the agents' points and states.
 *
 * <p>An agent sees (v, l/s², P/s, Q/s, p/s, q/s), which keeps the cone's form, and costs as a share
 * of the feeder's size. By default s is the link's typical flow. The paper scales nothing.
 */
final class AgentView {
  private static final int INJECTION = 4;

  /** What the residual counts as before the first round. */
  private static final double FIRST_RESIDUAL = 1;

  /** A penalty this many times a multiplier gives t = 0.25. */
  private static final double ROOM = 8;

  final Scales scales;

  private final ConeProgram program;
  private final int size;
  private final double[] flow;
  private final double costUnit;
  private final Preset preset;

  /** Each unit's share of the capacity at its node; 0 for a regulator. */
  private final double[] share;

  AgentView(ConeProgram program, Scales scales, Preset preset) {
    this.program = program;
    this.scales = scales;
    this.preset = preset;
    size = program.network.size;
    flow = preset.scaled() ? scales.flow : DoubleStream.generate(() -> 1).limit(size).toArray();
    costUnit = preset.scaled() ? scales.total : 1;
    double[] capacity = new double[size];
    program.units.forEach(unit -> capacity[unit.node()] += unit.pMax());
    share =
        program.units.stream()
            .mapToDouble(unit -> unit.site() < 0 ? 0 : unit.pMax() / capacity[unit.node()])
            .toArray();
  }

  /** The agents' view of the coordinator's variables. */
  double[] points(double[] x) {
    double[] points = new double[POINT * size];
    for (int k = 0; k < size; k++) {
      double perFlow = 1 / flow[k];
      points[POINT * k] = x[WIDTH * k];
      points[POINT * k + 1] = x[WIDTH * k + 1] * perFlow * perFlow;
      points[POINT * k + 2] = x[WIDTH * k + 2] * perFlow;
      points[POINT * k + 3] = x[WIDTH * k + 3] * perFlow;
    }
    for (int u = 0; u < share.length; u++) {
      int k = program.units.get(u).node();
      for (int j = 0; j < 2 && share[u] > 0; j++) {
        points[POINT * k + INJECTION + j] += x[program.unitAt(u) + j] / flow[k];
      }
    }
    return points;
  }

  /** How far these points are from its view of x. */
  double miss(double[] x, double[] points) {
    double[] own = points(x);
    return IntStream.range(0, own.length).mapToDouble(i -> Math.abs(own[i] - points[i])).sum();
  }

  /**
   * States whose copies agree with x. The multiplier of p starts where it will end, at minus the
   * reward, except in the paper's preset.
   */
  double[] states(double[] x) {
    boolean scaled = preset.scaled();
    double[] points = points(x);
    double[] states = new double[STATE * size];
    for (int k = 0; k < size; k++) {
      int at = STATE * k;
      System.arraycopy(points, POINT * k, states, at + COPY, POINT);
      states[at + PENALTY] = scaled ? preset.rho() * scales.loss(k) / costUnit : preset.rho();
      states[at + STIFFNESS] = scaled ? 1 : 0;
      states[at + RESIDUAL] = FIRST_RESIDUAL;
    }
    for (ConeProgram.Unit unit : program.units) {
      int at = STATE * unit.node();
      if (unit.site() >= 0) {
        states[at + REWARD] = flow[unit.node()] / costUnit;
        states[at + MULTIPLIER + INJECTION] = scaled ? -states[at + REWARD] : 0;
      }
    }
    return states;
  }

  /**
   * Gives an agent the multiplier that charges this price for a unit of invented l, and room for
   * it.
   */
  void charge(double[] states, int k, double price) {
    int at = STATE * k;
    double onL = price * flow[k] * flow[k] / costUnit;
    double perV = 1 / states[at + COPY + V];
    states[at + MULTIPLIER + V] = onL * states[at + COPY + L] * perV;
    states[at + MULTIPLIER + L] = onL;
    states[at + MULTIPLIER + P] = -2 * onL * states[at + COPY + P] * perV;
    states[at + MULTIPLIER + Q] = -2 * onL * states[at + COPY + Q] * perV;
    states[at + PENALTY] = Math.max(states[at + PENALTY], ROOM * onL);
  }

  /**
   * The objective of equation (21): losses + λ·(o − d) + ρ/2·|o − d|². Several sites at one bus
   * each get a term around their own part of {@code x}, which bounds the term of their sum from
   * above and equals it at a fixed point.
   */
  Objective objective(double[] states, double[] x, double[] points) {
    double[] weight = new double[x.length];
    double[] linear = new double[x.length];
    Objective augmented = new Objective(weight, new double[Objective.PAIRS * size], linear);
    for (int k = 0; k < size; k++) {
      penalise(k, states, augmented);
    }
    for (int u = 0; u < share.length; u++) {
      int k = program.units.get(u).node();
      double rho = states[STATE * k + PENALTY] * preset.injectionWeight();
      for (int j = 0; j < 2 && share[u] > 0; j++) {
        int at = program.unitAt(u) + j;
        int copy = STATE * k + INJECTION + j;
        double slope =
            states[copy + MULTIPLIER]
                + rho * (points[POINT * k + INJECTION + j] - states[copy + COPY]);
        weight[at] = costUnit * rho / (flow[k] * flow[k] * share[u]);
        linear[at] = costUnit * slope / flow[k] - weight[at] * x[at];
      }
    }
    return augmented;
  }

  /** The penalty's Hessian is ρ·TᵀT, for the T of the agent's {@link Metric}. */
  private void penalise(int k, double[] states, Objective augmented) {
    int at = STATE * k;
    int own = WIDTH * k;
    Metric metric = Metric.of(states, at);
    double rho = states[at + PENALTY];
    double per = 1 / flow[k];
    double[] linear = augmented.linear();
    System.arraycopy(states, at + COPY, linear, own, WIDTH);
    metric.enter(linear, own);
    metric.leaveMultiplier(linear, own);
    for (int j = 0; j < WIDTH; j++) {
      double unit = j == V ? 1 : j == L ? per * per : per;
      linear[own + j] =
          costUnit * unit * (states[at + MULTIPLIER + j] - rho * linear[own + j])
              + program.objective().linear()[own + j];
    }
    double soft = costUnit * rho;
    double stiff = soft * metric.stiffness() * metric.stiffness();
    double onV = metric.squared();
    double onL = per * per;
    double onP = -2 * metric.aP() * per;
    double onQ = -2 * metric.aQ() * per;
    double[] weight = augmented.weight();
    weight[own + V] = stiff * onV * onV + soft * (soft / stiff + onV);
    weight[own + L] = stiff * onL * onL;
    weight[own + P] = stiff * onP * onP + soft * onL;
    weight[own + Q] = stiff * onQ * onQ + soft * onL;
    double[] coupling = augmented.coupling();
    int pair = Objective.PAIRS * k;
    coupling[pair] = stiff * onV * onL;
    coupling[pair + 1] = (stiff * onV + soft / 2) * onP;
    coupling[pair + 2] = (stiff * onV + soft / 2) * onQ;
    coupling[pair + 3] = stiff * onL * onP;
    coupling[pair + 4] = stiff * onL * onQ;
    coupling[pair + 5] = stiff * onP * onQ;
  }
}
