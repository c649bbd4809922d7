package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Parameter;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.List;
import java.util.Locale;

/** An object that Headroom does not model. Of its properties, only {@code enabled} is read. */
public final class Unmodelled extends Element {
  /** What it means for a circuit that such an object is enabled. */
  public enum Effect {
    /** It has no bearing on a snapshot's power flow. */
    NONE,
    /** It is a control that would move inverters or generators. */
    WARNING,
    /** It carries power. */
    ERROR
  }

  private final Effect effect;

  private Unmodelled(Origin origin, Effect effect) {
    super(origin);
    this.effect = effect;
  }

  /** The class of this name. */
  public static Kind kind(String title, Effect effect) {
    return new Kind(title, "enabled", origin -> new Unmodelled(origin, effect));
  }

  @Override
  public void edit(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      String name = parameter.name().toLowerCase(Locale.ROOT);
      if (name.startsWith("ena") && "enabled".startsWith(name)) {
        enable(parameter.value().yes());
      }
    }
  }

  @Override
  protected void assemble(Assembly assembly) {
    if (effect == Effect.ERROR) {
      throw new ScriptFault("Headroom does not model this class; disable it or leave it out");
    } else if (effect == Effect.WARNING && assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("this control is not run: what it would move keeps the power that the script gives it");
    }
  }
}
