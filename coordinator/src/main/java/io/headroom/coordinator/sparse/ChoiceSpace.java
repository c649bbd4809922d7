package io.headroom.coordinator.sparse;

import java.util.Arrays;

/** A quadratic program's equations solved for everything but its choices. */
final class ChoiceSpace {
  private final Program program;
  private final TileSystem equations;
  private final double[] gradient;

  ChoiceSpace(Program program, int lastStage) {
    this.program = program;
    equations = new TileSystem(program.quadratic().pattern, lastStage);
    equations.copyFrom(program.quadratic());
    for (int[] held : new int[][] {program.pinned(), program.choices()}) {
      Arrays.stream(held).forEach(variable -> equations.addDiagonal(variable, InteriorPoint.PIN));
    }
    equations.factor();
    gradient = new double[equations.linear.length];
  }

  /** Gives all other variables of v the values that go with its choices. */
  void complete(double[] v) {
    program.quadratic().gradient(v, gradient);
    settle(v);
  }

  /** The same, with multipliers of the equations that go with those of the rows. */
  void completePriced(double[] v) {
    complete(v);
    program.quadratic().gradient(v, gradient);
    program.rows().forEach(row -> row.evaluate(v, gradient));
    settle(v);
  }

  /** The objective's slope in each choice, at a complete v. */
  double[] slopes(double[] v) {
    program.quadratic().gradient(v, gradient);
    return Arrays.stream(program.choices()).mapToDouble(variable -> gradient[variable]).toArray();
  }

  /** How v moves for a unit of one choice. */
  double[] direction(int choice) {
    double[] direction = new double[gradient.length];
    direction[program.choices()[choice]] = 1;
    multiply(direction);
    settle(direction);
    return direction;
  }

  /** How the slopes change along a direction. */
  double[] curvature(double[] direction) {
    multiply(direction);
    return Arrays.stream(program.choices()).mapToDouble(variable -> gradient[variable]).toArray();
  }

  private void multiply(double[] direction) {
    Arrays.fill(gradient, 0);
    program.quadratic().addTimes(direction, gradient);
  }

  private void settle(double[] v) {
    equations.solve(gradient);
    for (int i = 0; i < gradient.length; i++) {
      v[i] += gradient[i];
    }
  }
}
