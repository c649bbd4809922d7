package io.headroom.engine.profile;

import java.util.function.IntUnaryOperator;

/**
 * One column of a profile. It is chosen by its heading first, then read, and then lined up with the
 * schedule's steps.
 */
final class FactorColumn implements StepFactors {
  final String heading;
  final Role role;
  double[] byRow = new double[0];
  IntUnaryOperator rowOfStep = step -> step;

  FactorColumn(String heading, Role role) {
    this.heading = heading;
    this.role = role;
  }

  @Override
  public double at(int step) {
    return byRow[rowOfStep.applyAsInt(step)];
  }
}
