package io.headroom.engine;

import io.headroom.engine.map.Watched;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * What a capacity map or a connection study asks beyond its study's limits. Immutable: each {@code
 * with} gives a copy.
 */
public final class MapOptions {
  /** What is connected at each bus in turn. */
  public enum Kind {
    /** Generation, whose inverter chooses its reactive power within the study's power factor. */
    PV,
    /** Consumption, lagging at the study's power factor. */
    LOAD
  }

  private final Kind kind;
  private OptionalDouble maxVoltageChangePu = OptionalDouble.empty();
  private OptionalDouble maxReverseFlowMw = OptionalDouble.empty();
  private boolean criteria;
  private List<Double> loadCases = List.of();
  private List<String> buses = List.of();
  private String phases = "";

  private MapOptions(Kind kind) {
    this.kind = kind;
  }

  /** A map limited by the voltage band and the ratings alone. */
  public static MapOptions of(Kind kind) {
    return new MapOptions(kind);
  }

  /** Limits how far the connection may move any bus's voltage, up or down. */
  public MapOptions withMaxVoltageChange(double pu) {
    if (!(pu > 0 && pu < 1)) {
      throw new InputException(
          "max-voltage-change is %s, but must be in p.u., above 0 and below 1: 0.03 for 3%%"
              .formatted(pu));
    }
    return copy(o -> o.maxVoltageChangePu = OptionalDouble.of(pu));
  }

  /** Limits what each source may send into the upstream grid; 0 allows no reverse flow. */
  public MapOptions withMaxReverseFlow(double mw) {
    if (!(mw >= 0 && Double.isFinite(mw))) {
      throw new InputException("max-reverse-flow is " + mw + ", but must be 0 MW or more");
    }
    return copy(o -> o.maxReverseFlowMw = OptionalDouble.of(mw));
  }

  /** Asks for each bus's capacity under each kind of limit alone as well. */
  public MapOptions withCriteria(boolean on) {
    return copy(o -> o.criteria = on);
  }

  /** Takes the worst of these load scales at each bus, in place of the study's own. */
  public MapOptions withLoadCases(List<Double> scales) {
    for (double scale : scales) {
      if (!(scale >= 0 && Double.isFinite(scale))) {
        throw new InputException("load-cases has " + scale + ", but each must be 0 or more");
      }
    }
    return copy(o -> o.loadCases = scales.stream().distinct().toList());
  }

  /** Maps only these buses, each given by its identifier or its name. */
  public MapOptions withBuses(List<String> some) {
    return copy(o -> o.buses = List.copyOf(some));
  }

  /**
   * Connects to these phases only, such as {@code a} or {@code bc}, in an unbalanced network. A bus
   * takes those that it has, and is left out where it has none of them.
   */
  public MapOptions withPhases(String letters) {
    String lower = letters.toLowerCase(Locale.ROOT);
    if (!lower.matches("[abc]{1,3}") || lower.chars().distinct().count() < lower.length()) {
      throw new InputException(
          "phases is " + letters + ", but must be one to three of a, b and c, such as a or bc");
    }
    return copy(o -> o.phases = lower);
  }

  /** What is connected. */
  public Kind kind() {
    return kind;
  }

  /** The largest voltage change; empty for no limit. */
  public OptionalDouble maxVoltageChangePu() {
    return maxVoltageChangePu;
  }

  /** The largest reverse flow at a source; empty for no limit. */
  public OptionalDouble maxReverseFlowMw() {
    return maxReverseFlowMw;
  }

  /** Whether each kind of limit is also mapped alone. */
  public boolean criteria() {
    return criteria;
  }

  /** The load scales; empty for the study's own. */
  public List<Double> loadCases() {
    return loadCases;
  }

  /** The buses to map; empty for all. */
  public List<String> buses() {
    return buses;
  }

  /** The phases; empty for all that a bus has. */
  public String phases() {
    return phases;
  }

  Watched watched() {
    return new Watched(
        true,
        true,
        maxVoltageChangePu.orElse(Double.POSITIVE_INFINITY),
        maxReverseFlowMw.orElse(Double.POSITIVE_INFINITY));
  }

  /** The study at each load case. */
  List<Study> cases(Study study) {
    return loadCases.isEmpty()
        ? List.of(study)
        : loadCases.stream().map(study::withLoadScale).toList();
  }

  private MapOptions copy(Consumer<MapOptions> change) {
    MapOptions copy = new MapOptions(kind);
    copy.maxVoltageChangePu = maxVoltageChangePu;
    copy.maxReverseFlowMw = maxReverseFlowMw;
    copy.criteria = criteria;
    copy.loadCases = loadCases;
    copy.buses = buses;
    copy.phases = phases;
    change.accept(copy);
    return copy;
  }
}
