package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Controller;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.Map;

/** A control whose settings are plain numbers and switches, which only count once it is used. */
abstract class Instrumented extends Element {
  private final Map<String, Double> settings = new HashMap<>();

  /** The defaults are written as a script would: {@code band=3 delay=15}. */
  Instrumented(Origin origin, String defaults) {
    super(origin);
    for (String each : defaults.strip().split("\\s", -1)) {
      int equals = each.indexOf('=');
      settings.put(each.substring(0, equals), Double.parseDouble(each.substring(equals + 1)));
    }
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "ptphase", "ctphase" -> put(property, phase(value));
      case "ptratio", "ctratio", "remoteptratio" -> put(property, value.positive());
      default -> {
        if (settings.containsKey(property)) {
          put(property, value.number());
        } else {
          super.set(property, value);
        }
      }
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    settings.putAll(((Instrumented) model).settings);
  }

  final void put(String property, double number) {
    settings.put(property, number);
  }

  final double number(String property) {
    return settings.getOrDefault(property, 0.0);
  }

  final boolean flag(String property) {
    return number(property) != 0;
  }

  /** The position of the phase that is watched, or the first where there are not so many. */
  final int phase(String property, int count) {
    return number(property) < count ? (int) number(property) : 0;
  }

  private static int phase(Value value) {
    if (value.key().startsWith("ma")) {
      return Controller.HIGHEST;
    } else if (value.key().startsWith("mi")) {
      return Controller.LOWEST;
    }
    return value.key().startsWith("a")
        ? Controller.MEAN
        : Math.max(1, value.integer(0, Budget.CONDUCTORS)) - 1;
  }
}
