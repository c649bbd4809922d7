package io.headroom.engine.map;

import java.util.EnumMap;
import java.util.Map;

/**
 * The limits that a search keeps. Collapse always ends one.
 *
 * @param voltage the voltage bands
 * @param thermal the ratings and power limits
 * @param voltageChangePu how far any voltage may move from the start; infinity for no limit
 * @param reverseFlowMw what each source may send upstream; infinity for no limit
 */
public record Watched(
    boolean voltage, boolean thermal, double voltageChangePu, double reverseFlowMw) {

  /** Each kind of limit that this keeps, alone. */
  public Map<Stop.Reason, Watched> singly() {
    double none = Double.POSITIVE_INFINITY;
    Map<Stop.Reason, Watched> each = new EnumMap<>(Stop.Reason.class);
    each.put(Stop.Reason.VOLTAGE, new Watched(voltage, false, none, none));
    each.put(Stop.Reason.THERMAL, new Watched(false, thermal, none, none));
    each.put(Stop.Reason.VOLTAGE_CHANGE, new Watched(false, false, voltageChangePu, none));
    each.put(Stop.Reason.REVERSE_FLOW, new Watched(false, false, none, reverseFlowMw));
    each.values().removeIf(new Watched(false, false, none, none)::equals);
    return each;
  }
}
