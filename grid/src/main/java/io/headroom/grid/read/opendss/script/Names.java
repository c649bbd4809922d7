package io.headroom.grid.read.opendss.script;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The names of commands, options or properties, in OpenDSS's order, which decides what an
 * abbreviation or a value with no name means.
 */
public final class Names {
  private final List<String> names = new ArrayList<>();
  private final BitSet idle = new BitSet();
  private final Map<String, Integer> positions = new HashMap<>();

  /** Takes names parted by blanks. One in parentheses has no bearing on a power flow. */
  public Names(String table) {
    for (String entry : table.strip().replace('\n', ' ').split(" ", -1)) {
      boolean bracketed = entry.startsWith("(");
      idle.set(names.size(), bracketed);
      String name = bracketed ? entry.substring(1, entry.length() - 1) : entry;
      positions.put(name, names.size());
      names.add(name);
    }
  }

  /** The position of this name, else of the first that begins so, else -1. */
  public int find(String written) {
    String start = written.toLowerCase(Locale.ROOT);
    Integer exact = positions.get(start);
    if (exact != null) {
      return exact;
    }
    for (int i = 0; i < names.size() && !start.isEmpty(); i++) {
      if (names.get(i).startsWith(start)) {
        return i;
      }
    }
    return -1;
  }

  /** Hands on each parameter that bears on a power flow, under its full name. */
  public void assign(List<Parameter> parameters, String what, BiConsumer<String, Value> setter) {
    int position = -1;
    for (Parameter parameter : parameters) {
      position = parameter.name().isEmpty() ? position + 1 : find(parameter.name());
      if (position < 0) {
        throw new ScriptFault("{} is not a known " + what, parameter.name());
      } else if (position >= names.size()) {
        throw new ScriptFault("no " + what + " is left to take {}", parameter.value().text());
      } else if (!idle.get(position)) {
        try {
          setter.accept(names.get(position), parameter.value());
        } catch (ScriptFault fault) {
          throw fault.in(names.get(position));
        }
      }
    }
  }

  String name(int position) {
    return names.get(position);
  }

  boolean isIdle(int position) {
    return idle.get(position);
  }
}
