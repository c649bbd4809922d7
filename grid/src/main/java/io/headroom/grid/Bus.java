package io.headroom.grid;

import java.util.Optional;

/**
 * A bus and what is fixed at it.
 *
 * @param id the identifier, as the input names it
 * @param baseKv the nominal voltage, or 0 where the input has none
 * @param loadMw consumption, which a study's load scale multiplies
 * @param loadMvar reactive consumption, scaled likewise
 * @param generationMw fixed generation, which no load scale touches
 * @param generationMvar fixed reactive generation
 * @param shuntMw what a shunt consumes at 1 p.u.
 * @param shuntMvar what a shunt injects at 1 p.u.; positive for a capacitor
 * @param vminPu the lowest voltage allowed, or 0 for no limit
 * @param vmaxPu the highest voltage allowed, or infinity for no limit
 * @param internal true for a point that only the model needs, such as the open end of a charged
 *     line; it has no voltage band and is left out of results
 * @param name what the input calls it beside its identifier, or empty
 * @param position where it lies, if the input says
 */
public record Bus(
    String id,
    double baseKv,
    double loadMw,
    double loadMvar,
    double generationMw,
    double generationMvar,
    double shuntMw,
    double shuntMvar,
    double vminPu,
    double vmaxPu,
    boolean internal,
    String name,
    Optional<Position> position) {

  /** A bus with no name or position. */
  public Bus(
      String id,
      double baseKv,
      double loadMw,
      double loadMvar,
      double generationMw,
      double generationMvar,
      double shuntMw,
      double shuntMvar,
      double vminPu,
      double vmaxPu,
      boolean internal) {
    this(
        id,
        baseKv,
        loadMw,
        loadMvar,
        generationMw,
        generationMvar,
        shuntMw,
        shuntMvar,
        vminPu,
        vmaxPu,
        internal,
        "",
        Optional.empty());
  }

  /** The same bus with this name and position. */
  public Bus withPlace(String otherName, Optional<Position> where) {
    return new Bus(
        id,
        baseKv,
        loadMw,
        loadMvar,
        generationMw,
        generationMvar,
        shuntMw,
        shuntMvar,
        vminPu,
        vmaxPu,
        internal,
        otherName,
        where);
  }

  /** A bus with a load and a band of 0.9 to 1.1 p.u. */
  public static Bus withLoad(String id, double loadMw, double loadMvar) {
    return new Bus(id, 0, loadMw, loadMvar, 0, 0, 0, 0, 0.9, 1.1, false);
  }
}
