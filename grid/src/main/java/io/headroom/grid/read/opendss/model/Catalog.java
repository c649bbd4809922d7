package io.headroom.grid.read.opendss.model;

import io.headroom.grid.file.Limits;
import io.headroom.grid.read.opendss.script.Script;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.ScriptLine;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The objects that a script has defined since it last cleared, by class and name. */
public final class Catalog {
  private final Script script;
  private final Conditions conditions;
  private final Map<Kind, Map<String, Definition>> byKind = new HashMap<>();
  private final List<Element> elements = new ArrayList<>();
  private int count;

  /** An empty one, for a circuit of this frequency. */
  public Catalog(Script script, double hertz) {
    this.script = script;
    this.conditions = new Conditions(hertz);
  }

  /** The script that fills it. */
  public Script script() {
    return script;
  }

  /** What holds for the whole circuit. */
  public Conditions conditions() {
    return conditions;
  }

  /** Makes an object with its defaults. */
  public Definition create(Kind kind, String name, ScriptLine place) {
    if (++count > Limits.ROWS) {
      throw new ScriptFault("the script has " + Limits.past(Limits.ROWS, "objects"));
    }
    Definition made = kind.create(name, place, this);
    byKind.computeIfAbsent(kind, first -> new LinkedHashMap<>()).put(name, made);
    if (made instanceof Element element) {
      elements.add(element);
    }
    return made;
  }

  /** The object of this class and name. */
  public Optional<Definition> find(Kind kind, String name) {
    return Optional.ofNullable(byKind.getOrDefault(kind, Map.of()).get(name));
  }

  /** The object that a property names. */
  public <T> T require(Kind kind, Value name, Class<T> type) {
    return type.cast(
        find(kind, name.key())
            .orElseThrow(
                () -> new ScriptFault("no " + kind.title() + " {} is defined yet", name.text())));
  }

  /** The element that a property names with its class, as in {@code Line.feed}. */
  public Element element(Value id) {
    String[] parts = id.key().split("\\.", 2);
    for (Kind kind : byKind.keySet()) {
      if (parts.length == 2
          && kind.title().equalsIgnoreCase(parts[0])
          && find(kind, script.expand(parts[1]).toLowerCase(Locale.ROOT)).orElse(null)
              instanceof Element found) {
        return found;
      }
    }
    throw new ScriptFault("no element {} is defined yet", id.text());
  }

  /** A class's objects, in the order of their making. */
  public Collection<Definition> all(Kind kind) {
    return Collections.unmodifiableCollection(byKind.getOrDefault(kind, Map.of()).values());
  }

  /** The circuit's elements, enabled or not, in the order of their making. */
  public List<Element> elements() {
    return Collections.unmodifiableList(elements);
  }
}
