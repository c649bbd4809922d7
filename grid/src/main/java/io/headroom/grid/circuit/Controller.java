package io.headroom.grid.circuit;

/** What moves one setting of a block's {@link Block.Adjustment}. Positions count from 0. */
public sealed interface Controller permits TapRegulator, CapacitorSwitch, BandTap {
  /** In place of a phase's position: the phase with the largest magnitude. */
  int HIGHEST = -1;

  /** In place of a phase's position: the phase with the smallest magnitude. */
  int LOWEST = -2;

  /** In place of a phase's position: the mean of the magnitudes. */
  int MEAN = -3;

  /** Its name. */
  String id();

  /** The position, in the circuit's blocks, of the one that it sets. */
  int block();

  /** The position, in that block's settings, of the one that it moves. */
  int setting();
}
