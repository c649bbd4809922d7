package io.headroom.coordinator.sparse;

import java.util.List;

/**
 * A Lagrangian with its inequalities, in the tiles of a pattern's last stage. Given the choices,
 * the equations fix all other variables.
 *
 * @param quadratic the objective, plus each linear equation times its multiplier; only read
 * @param curved the terms that are not quadratic
 * @param choices the variables that are chosen
 * @param sizes the range of each choice, roughly
 * @param pinned the variables that keep their values
 * @param multipliers the variables that are an equation's multiplier
 * @param size that of all choices together, and of the equations' terms
 * @param priceLevel the size of the equations' multipliers
 */
public record Program(
    TileSystem quadratic,
    Curved curved,
    List<SlackRow> rows,
    int[] choices,
    double[] sizes,
    int[] pinned,
    int[] multipliers,
    double size,
    double priceLevel) {

  /** The size of the objective. */
  double costUnit() {
    return size * priceLevel;
  }

  /** Terms of the Lagrangian that are differentiated anew at each step. */
  @FunctionalInterface
  public interface Curved {
    /** For a quadratic program. */
    Curved NONE = (v, newton) -> {};

    /**
     * Adds the terms' Hessian at v to the system's matrix, and their gradient to its linear part.
     */
    void addTo(double[] v, TileSystem newton);
  }
}
