package io.headroom.grid.circuit;

import java.util.List;
import java.util.Optional;

/**
 * A voltage regulator with line-drop compensation, as OpenDSS's RegControl.
 *
 * @param id its name
 * @param block its transformer
 * @param setting the winding whose tap it moves
 * @param taps that winding's range, in p.u.
 * @param sensor what it measures
 * @param forward what it aims at
 * @param limitVolts the most that it allows at its own winding, behind the PT; 0 for no limit
 * @param delaySeconds how long it waits; the controls with the shortest wait act first
 * @param inverseTime whether it waits less, the farther it is out of band
 * @param reversal what it does where power flows back; empty to carry on
 */
public record TapRegulator(
    String id,
    int block,
    int setting,
    Taps taps,
    Sensor sensor,
    Target forward,
    double limitVolts,
    double delaySeconds,
    boolean inverseTime,
    Optional<Reversal> reversal)
    implements Controller {

  /** A tap's range and step, and the most steps in one move. */
  public record Taps(double lowestPu, double highestPu, double stepPu, int mostSteps) {}

  /**
   * The instruments.
   *
   * @param terminal the transformer's terminal, and so the winding, that they are on
   * @param winding each phase's voltage across that winding
   * @param windingVolts that winding's rated voltage
   * @param phase a position among the phases, or {@link #HIGHEST} or {@link #LOWEST}
   * @param ptRatio the voltage transformer's ratio
   * @param ctAmps the current transformer's primary rating
   * @param remote each phase's voltage at a bus that is regulated in the winding's place, or empty
   * @param remotePtRatio the voltage transformer's ratio there
   */
  public record Sensor(
      int terminal,
      List<Across> winding,
      double windingVolts,
      int phase,
      double ptRatio,
      double ctAmps,
      List<Across> remote,
      double remotePtRatio) {}

  /**
   * A band behind the PT, and the drop at the CT's rated current, all in volts.
   *
   * @param volts the band's middle
   * @param bandVolts its full width
   * @param dropR the compensator's R
   * @param dropX the compensator's X
   * @param dropZ where not 0, a drop by magnitudes in place of R and X
   */
  public record Target(double volts, double bandVolts, double dropR, double dropX, double dropZ) {}

  /**
   * The answer to reverse power.
   *
   * @param target what it aims at then
   * @param thresholdWatts the power, either way, at which it changes over
   * @param delaySeconds how long it waits to change over
   * @param cogeneration whether it goes on regulating the same side
   * @param toNeutral whether it goes to tap 1 instead of regulating
   * @param tapDelaySeconds how long it waits to go there
   * @param reversed whether it has changed over already
   */
  public record Reversal(
      Target target,
      double thresholdWatts,
      double delaySeconds,
      boolean cogeneration,
      boolean toNeutral,
      double tapDelaySeconds,
      boolean reversed) {}
}
