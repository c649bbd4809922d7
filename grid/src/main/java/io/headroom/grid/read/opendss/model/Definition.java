package io.headroom.grid.read.opendss.model;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.read.opendss.script.Parameter;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.ScriptLine;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.Locale;

/**
 * An object of a script. Properties take effect one by one, in the order written, and many change
 * others; so these objects are mutable, as OpenDSS's are.
 */
public abstract class Definition {
  private final Origin origin;

  /** An object's class and name, the line that made it, and the objects that it may refer to. */
  public record Origin(Kind kind, String name, ScriptLine place, Catalog catalog) {}

  protected Definition(Origin origin) {
    this.origin = origin;
  }

  /** Its class. */
  public final Kind kind() {
    return origin.kind();
  }

  /** Its name within its class, in lower case. */
  public final String name() {
    return origin.name();
  }

  /** Its name in results, such as {@code line.650632}. */
  public final String id() {
    return kind().title().toLowerCase(Locale.ROOT) + "." + name();
  }

  /** Applies one statement's properties. */
  public void edit(List<Parameter> parameters) {
    try {
      kind().properties().assign(parameters, "property", this::assign);
      finishEdit();
    } catch (ScriptFault fault) {
      throw fault.in(label());
    }
  }

  private void assign(String property, Value value) {
    if (property.equals("like")) {
      copy(catalog().require(kind(), value, Definition.class));
    } else {
      set(property, value);
    }
  }

  /** Takes one property. One that no class takes is refused, never skipped. */
  protected void set(String property, Value value) {
    throw new ScriptFault("Headroom does not model this property");
  }

  /** Takes what {@code like} copies from another of the same class, which is not everything. */
  protected abstract void copy(Definition model);

  /** Derives what OpenDSS derives at the end of each statement. */
  protected void finishEdit() {}

  protected static ScriptFault plugIn() {
    return new ScriptFault("this needs a plug-in, and Headroom loads none");
  }

  protected final Catalog catalog() {
    return origin.catalog();
  }

  /** Warns of this object. */
  public final void warn(String doubt) {
    catalog().script().warnings().add(label(), doubt);
  }

  /** The error for a fault that shows only once the object is used, at the line that made it. */
  public final InputException refusal(ScriptFault fault) {
    return fault.in(label()).at(origin.place(), true);
  }

  /** Its name in messages: short, and with no control characters. */
  protected final String label() {
    String quoted = Faults.quote(name());
    return kind().title() + "." + quoted.substring(1, quoted.length() - 1);
  }
}
