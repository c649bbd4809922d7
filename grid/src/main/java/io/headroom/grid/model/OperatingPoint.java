package io.headroom.grid.model;

import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A solved power flow, held against its model's limits. */
public interface OperatingPoint {
  /** How far a voltage may be outside its band and still count as kept. */
  double VOLTAGE_TOLERANCE_PU = 1e-6;

  /** How far a loading may be above 1 and still count as kept. */
  double LOADING_TOLERANCE = 1e-5;

  /** What easing a limit is worth. */
  @FunctionalInterface
  interface Worth {
    Worth UNKNOWN = (kind, index) -> OptionalDouble.empty();

    /** The index is the model's own number for the limit, which its formulation shares. */
    OptionalDouble mw(Limit.Kind kind, int index);
  }

  /** The derivatives of the losses by each site's active and reactive power. */
  record LossSlopes(double[] byP, double[] byQ) {}

  /** The model, at the operation that was solved. */
  NetworkModel model();

  /** The losses of all branches. */
  double lossMw();

  /** What the sources supply together. */
  double importMw();

  /** How far the worst limit is passed, in multiples of its tolerance; negative inside them all. */
  double worstExcess();

  /**
   * The limits whose excess, in multiples of the tolerance, is above a threshold; the worst first.
   */
  List<Limit> limits(double threshold, Worth worth);

  /** The flow in the user's buses, branches and units, with the model's warnings. */
  FlowResult report();

  /**
   * Each limit's excess in multiples of its tolerance, in an order that is fixed for a network. The
   * two ends of a band are two limits.
   */
  default double[] excesses() {
    return new double[] {worstExcess()};
  }

  /** How the losses change with each site's set points; empty where the model cannot say. */
  default Optional<LossSlopes> lossSlopes() {
    return Optional.empty();
  }

  /** The same point, whose model warns of its controls. A model that has none stays as it is. */
  default OperatingPoint withWarning(String aboutControls) {
    return this;
  }

  /** Whether every limit is kept. */
  default boolean keepsLimits() {
    return worstExcess() <= 1;
  }

  /** The limits that are broken, the worst first. */
  default List<Limit> violations() {
    return limits(1, Worth.UNKNOWN);
  }
}
