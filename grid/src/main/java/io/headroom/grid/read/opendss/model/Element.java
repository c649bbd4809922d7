package io.headroom.grid.read.opendss.model;

import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object that is part of the circuit, with terminals at buses. */
public abstract class Element extends Definition {
  protected int phases = 3;
  protected double baseHertz;
  private boolean enabled = true;
  private final List<String> buses = new ArrayList<>(2);
  private @Nullable Set<Conductor> open;
  private int lastTerminal;
  private boolean wired;

  /** A conductor of a terminal, both counted from 0. */
  record Conductor(int terminal, int position) {}

  protected Element(Origin origin) {
    super(origin);
    baseHertz = origin.catalog().conditions().baseHertz;
  }

  /** Adds what it is to the circuit. */
  protected abstract void assemble(Assembly assembly);

  /** The element whose taps or steps it moves, if it is such a control. */
  protected Optional<Element> controlled() {
    return Optional.empty();
  }

  /** Does what it does when a script solves with its controls on. */
  public void act() {}

  /** Goes back to its normal state, as when a script changes the mode. */
  public void reset() {}

  /** Takes the taps or steps at which the controls have left it. */
  public void settle(List<Double> settings) {}

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "bus1" -> connect(0, value.key());
      case "bus2" -> connect(1, value.key());
      case "phases" -> phases = value.integer(1, Budget.CONDUCTORS);
      case "basefreq" -> baseHertz = value.positive();
      case "enabled" -> enabled = value.yes();
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    phases = ((Element) model).phases;
    baseHertz = ((Element) model).baseHertz;
    enabled = true;
  }

  /** Whether it is in the circuit. */
  public final boolean enabled() {
    return enabled;
  }

  /** Puts it into the circuit, or takes it out. */
  public final void enable(boolean on) {
    enabled = on;
  }

  /** How many phases it has. */
  public int phases() {
    return phases;
  }

  /** How many terminals it has. */
  public int terminals() {
    return 2;
  }

  /** A terminal's bus with its nodes, as in {@code 632.1.3}. With none given, it has its own. */
  public final String bus(int terminal) {
    boolean given = terminal < buses.size() && !buses.get(terminal).isEmpty();
    return given ? buses.get(terminal) : name().replace('.', '_') + "_" + (terminal + 1);
  }

  protected final void connect(int terminal, String bus) {
    while (buses.size() <= terminal) {
      buses.add("");
    }
    buses.set(terminal, bus);
  }

  /** Opens or closes one conductor of a terminal, both counted from 0. */
  public final void setClosed(int terminal, int conductor, boolean closed) {
    lastTerminal = terminal;
    if (open == null) {
      open = new HashSet<>();
    }
    if (closed) {
      open.remove(new Conductor(terminal, conductor));
    } else {
      open.add(new Conductor(terminal, conductor));
    }
  }

  /** Opens or closes all phases of a terminal. */
  public final void setClosed(int terminal, boolean closed) {
    for (int phase = 0; phase < phases(); phase++) {
      setClosed(terminal, phase, closed);
    }
  }

  /** The terminal that a command means if it names none: the one that was last dealt with. */
  public final int lastTerminal() {
    return lastTerminal;
  }

  /** Notes that its terminals have been joined to their buses, in order. */
  final void wire() {
    lastTerminal = wired ? lastTerminal : terminals() - 1;
    wired = true;
  }

  /** Whether this conductor has been opened. */
  public final boolean isOpen(int terminal, int conductor) {
    return open != null && open.contains(new Conductor(terminal, conductor));
  }

  /** Whether any conductor has been opened. */
  public final boolean anyOpen() {
    return open != null && !open.isEmpty();
  }

  /** The factor on reactances that were given at another frequency than the circuit's. */
  protected final double frequencyRatio() {
    return catalog().conditions().hertz / baseHertz;
  }

  /** The volts across one phase: a rating is between phases, unless there is only one. */
  public static double phaseVolts(double ratedKv, int phases, boolean delta) {
    return 1000 * ratedKv / (!delta && (phases == 2 || phases == 3) ? Math.sqrt(3) : 1);
  }

  /** The conductors of a delta, which is open with fewer than three phases. */
  protected final int deltaConductors() {
    return phases < 3 ? phases + 1 : phases;
  }
}
