package io.headroom.grid.circuit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;

/**
 * A linear element. Its conductors are counted terminal by terminal, and the currents into them are
 * those of its admittance plus those of its series impedance.
 *
 * @param id its name. A block with terminals at several buses has the identifier of its branch in
 *     the feeder, and is open where the feeder has no such branch
 * @param kind what it is
 * @param terminals its ends, the first being the branch's from end
 * @param phases how many of each terminal's conductors, the first ones, are phases
 * @param ratedAmps the largest phase current at the first terminals, one for each; 0 for none
 *     given, and infinity for never limited. Terminals past the list's end are not limited
 * @param admittance over all conductors, in siemens, at the present settings
 * @param series an impedance from the first terminal to the second, kept apart from the admittance
 *     so that it may be tiny or zero
 * @param adjustment how a control changes the admittance
 */
public record Block(
    String id,
    Kind kind,
    List<Terminal> terminals,
    int phases,
    List<Double> ratedAmps,
    ComplexMatrix admittance,
    Optional<Series> series,
    Optional<Adjustment> adjustment) {

  /** What a block is. All but a shunt have losses that count. */
  public enum Kind {
    /** A line, cable or switch. */
    LINE,
    /** A transformer or a regulator. */
    TRANSFORMER,
    /** Another element between buses, such as a series reactor. */
    SERIES,
    /** An element at one bus. */
    SHUNT
  }

  /**
   * An ideal transformer and then an impedance, conductor by conductor: V₁/ratio − V₂ = Z·I.
   *
   * @param ohms Z
   * @param ratio 1 for a line
   */
  public record Series(ComplexMatrix ohms, Complex ratio) {
    /** A plain impedance. */
    public static Series of(ComplexMatrix ohms) {
      return new Series(ohms, Complex.ONE);
    }
  }

  /**
   * What controls may set: a transformer's taps, or a capacitor's number of steps in service.
   *
   * @param settings the present values
   * @param admittance the block's admittance at any values; pure, as threads share it
   */
  public record Adjustment(
      List<Double> settings, Function<List<Double>, ComplexMatrix> admittance) {
    /** Copies the list. */
    public Adjustment {
      settings = List.copyOf(settings);
    }
  }

  /** Copies the lists, and checks the sizes. */
  public Block {
    terminals = List.copyOf(terminals);
    ratedAmps = List.copyOf(ratedAmps);
    int conductors = 0;
    for (Terminal terminal : terminals) {
      conductors += terminal.nodes().size();
    }
    if (admittance.size() != conductors
        || (series.isPresent() && 2 * series.get().ohms().size() != conductors)) {
      throw new IllegalArgumentException(id + ": the matrices do not fit the conductors");
    }
  }

  /** Whether it has terminals at several buses. */
  public boolean joinsBuses() {
    for (Terminal terminal : terminals) {
      if (terminal.bus() != terminals.get(0).bus()) {
        return true;
      }
    }
    return false;
  }

  /** The position of a terminal's first conductor among all of the block's. */
  public int firstConductor(int terminal) {
    int first = 0;
    for (int t = 0; t < terminal; t++) {
      first += terminals.get(t).nodes().size();
    }
    return first;
  }
}
