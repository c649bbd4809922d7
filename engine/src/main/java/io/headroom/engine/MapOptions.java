package io.headroom.engine;

import io.headroom.grid.InputException;
import java.util.OptionalDouble;

/**
 * What a capacity map asks beyond its study's limits. Immutable: each {@code with} gives a copy.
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
  private final OptionalDouble maxVoltageChangePu;
  private final OptionalDouble maxReverseFlowMw;

  private MapOptions(Kind kind, OptionalDouble changePu, OptionalDouble reverseMw) {
    this.kind = kind;
    maxVoltageChangePu = changePu;
    maxReverseFlowMw = reverseMw;
  }

  /** A map limited by the voltage band and the ratings alone. */
  public static MapOptions of(Kind kind) {
    return new MapOptions(kind, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** Limits how far the connection may move any bus's voltage, up or down. */
  public MapOptions withMaxVoltageChange(double pu) {
    if (!(pu > 0 && pu < 1)) {
      throw new InputException(
          "max-voltage-change is %s, but must be in p.u., above 0 and below 1: 0.03 for 3%%"
              .formatted(pu));
    }
    return new MapOptions(kind, OptionalDouble.of(pu), maxReverseFlowMw);
  }

  /** Limits what each source may send into the upstream grid; 0 allows no reverse flow. */
  public MapOptions withMaxReverseFlow(double mw) {
    if (!(mw >= 0 && Double.isFinite(mw))) {
      throw new InputException("max-reverse-flow is " + mw + ", but must be 0 MW or more");
    }
    return new MapOptions(kind, maxVoltageChangePu, OptionalDouble.of(mw));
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
}
