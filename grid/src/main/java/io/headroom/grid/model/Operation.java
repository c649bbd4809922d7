package io.headroom.grid.model;

import io.headroom.grid.Device;

/**
 * How a network is run, apart from the new sites. Nobody writes to its arrays.
 *
 * @param loadFactor on every load without a factor of its own. The study's load scale multiplies
 *     all loads as well
 * @param generationFactor on all existing generation and storage without a factor of its own
 * @param pFactors for each of the feeder's devices, its own factor on active power, or NaN; empty
 *     where none has one
 * @param qFactors likewise on reactive power
 * @param positions each control's tap or state, in the model's order; empty for the input's own
 * @param hour what the clock shows, from 0 to below 24, for controls that follow it
 */
public record Operation(
    double loadFactor,
    double generationFactor,
    double[] pFactors,
    double[] qFactors,
    double[] positions,
    double hour) {
  /** Everything as the input states it. */
  public static final Operation AS_GIVEN =
      new Operation(1, 1, new double[0], new double[0], new double[0], 0);

  /** The same loads and generation with the controls elsewhere. */
  public Operation withPositions(double[] others) {
    return new Operation(loadFactor, generationFactor, pFactors, qFactors, others, hour);
  }

  /** The factor on the active power of the device at this position in the feeder's list. */
  public double pFactor(int device, Device.Kind kind) {
    return factor(pFactors, device, kind);
  }

  /** The factor on its reactive power. */
  public double qFactor(int device, Device.Kind kind) {
    return factor(qFactors, device, kind);
  }

  /** The factor of a device that has none of its own. */
  public double commonFactor(Device.Kind kind) {
    return kind == Device.Kind.LOAD ? loadFactor : generationFactor;
  }

  private double factor(double[] own, int device, Device.Kind kind) {
    return own.length == 0 || Double.isNaN(own[device]) ? commonFactor(kind) : own[device];
  }
}
