package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.P;
import static io.headroom.coordinator.cone.ConeProgram.Q;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram.Unit;
import io.headroom.coordinator.cone.TreeProgram;
import java.util.Optional;

/**
 * Where to cut a box in two.
 *
 * @param at a position in the box
 */
record Split(int at, double value) {
  private static final int[] VARIABLES = {V, P, Q};

  /** A link whose current earns nothing still counts this share of its impedance. */
  private static final double LEAST_GAIN = 0.1;

  /** A variable at an end of its interval still counts this share of its squared width. */
  private static final double AT_AN_END = 0.1;

  /** Below this share of the subtree's size, a score is lost in the solver's accuracy. */
  private static final double NEGLIGIBLE = 1e-13;

  /**
   * The split that should take most from the bound; empty where the box is all but a point. Links
   * with the same units beneath them narrow together, so their scores count together.
   */
  static Optional<Split> choose(Subtree part, Box box, Relaxation relaxed) {
    TreeProgram tree = part.tree;
    int[] beneath = new int[tree.nodes];
    for (Unit unit : tree.units) {
      beneath[unit.node()] += unit.movesP() || unit.movesQ() ? 1 : 0;
    }
    for (int k = tree.size - 1; k >= 0; k--) {
      beneath[tree.parent[k]] += beneath[k];
    }
    int[] segment = new int[tree.size];
    double[] sum = new double[WIDTH * tree.size];
    int[] worst = new int[sum.length];
    double[] worstScore = new double[sum.length];
    int best = WIDTH * part.head;
    for (int k = part.head; k < tree.size; k++) {
      int up = tree.parent[k];
      segment[k] = k > part.head && beneath[k] == beneath[up] ? segment[up] : k;
      double gain =
          Math.max(relaxed.lagrangian().currentGain(k), LEAST_GAIN * tree.scales.impedance[k]);
      for (int variable : VARIABLES) {
        double score = gain * room(box, k, variable, relaxed.x());
        int group = WIDTH * segment[k] + variable;
        sum[group] += score;
        if (score > worstScore[group]) {
          worstScore[group] = score;
          worst[group] = k;
        }
        best = sum[group] > sum[best] ? group : best;
      }
    }
    if (!(sum[best] > NEGLIGIBLE * tree.scales.total)) {
      return Optional.empty();
    }
    int at = SPAN * worst[best] + best % WIDTH;
    double solution = box.clamp(at, relaxed.x()[WIDTH * worst[best] + best % WIDTH]);
    return Optional.of(new Split(at, (solution + box.middle(at)) / 2));
  }

  /** The l that the width of one variable lets the relaxation invent at x. */
  private static double room(Box box, int k, int variable, double[] x) {
    int at = SPAN * k + variable;
    double value = box.clamp(at, x[WIDTH * k + variable]);
    double width = box.width(at);
    double v = box.clamp(SPAN * k + V, x[WIDTH * k + V]);
    double room = ((value - box.low[at]) * (box.high[at] - value) + AT_AN_END * width * width) / v;
    return variable == V
        ? room * (box.mostSquare(SPAN * k + P) + box.mostSquare(SPAN * k + Q)) / (v * v)
        : room;
  }
}
