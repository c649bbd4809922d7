package io.headroom.coordinator.tree;

/** What a sweep adds up on its way. Each part has its own, and they are joined in a fixed order. */
final class Tally {
  /** Σ s·z */
  double gap;

  /** The largest residuals, each relative to its own scale. */
  double primalError;

  double dualError;
  int negativePivots;

  /** The longest steps that keep every slack and every multiplier positive; at most 2. */
  double primalRoom = 2;

  double dualRoom = 2;

  /** The longest step that no more than halves any v. */
  double voltageRoom = 2;

  /** Σ ds·z, Σ s·dz and Σ ds·dz */
  double byPrimal;

  double byDual;
  double byBoth;

  /** Σ |y|·(the second-order term of (P² + Q²)/v along the step) */
  double bend;

  /** Itself, as new. */
  Tally cleared() {
    gap = 0;
    primalError = 0;
    dualError = 0;
    negativePivots = 0;
    primalRoom = 2;
    dualRoom = 2;
    voltageRoom = 2;
    byPrimal = 0;
    byDual = 0;
    byBoth = 0;
    bend = 0;
    return this;
  }

  /** Faster than Math.max. A NaN is lost here, but shows in the gap. */
  void errors(double primal, double dual) {
    if (primal > primalError) {
      primalError = primal;
    }
    if (dual > dualError) {
      dualError = dual;
    }
  }

  /** How the gap changes in a step of these lengths. */
  double gapChange(double primal, double dual) {
    return primal * byPrimal + dual * byDual + primal * dual * byBoth;
  }

  Tally plus(Tally other) {
    gap += other.gap;
    errors(other.primalError, other.dualError);
    negativePivots += other.negativePivots;
    primalRoom = Math.min(primalRoom, other.primalRoom);
    dualRoom = Math.min(dualRoom, other.dualRoom);
    voltageRoom = Math.min(voltageRoom, other.voltageRoom);
    byPrimal += other.byPrimal;
    byDual += other.byDual;
    byBoth += other.byBoth;
    bend += other.bend;
    return this;
  }
}
