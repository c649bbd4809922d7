package io.headroom.engine.profile;

/** A factor for each step of a schedule. */
@FunctionalInterface
interface StepFactors {
  StepFactors CONSTANT = step -> 1;

  double at(int step);
}
