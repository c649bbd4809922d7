package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import org.jspecify.annotations.Nullable;

/** A switch's control. Its state holds at once, and its action when the controls next run. */
public final class SwtControl extends Element {
  public static final Kind KIND =
      new Kind(
          "SwtControl",
          "switchedobj switchedterm action lock (delay) normal state reset basefreq enabled like",
          SwtControl::new);

  private @Nullable Element switched;
  private int terminal;
  private boolean locked;
  private boolean closed = true;
  private boolean toBeClosed = true;
  private @Nullable Boolean normallyClosed;

  private SwtControl(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "switchedobj" -> switched = catalog().element(value);
      case "switchedterm" -> terminal = value.integer(1, Budget.CONDUCTORS) - 1;
      case "lock" -> locked = value.yes();
      case "action", "normal", "state" -> {
        toBeClosed = locked ? toBeClosed : value.choice("open", "close").equals("close");
        if (normallyClosed == null || property.equals("normal")) {
          normallyClosed = toBeClosed;
        }
        if (property.equals("state")) {
          operate();
        }
      }
      case "reset" -> {
        if (value.yes()) {
          locked = false;
          reset();
        }
      }
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    SwtControl other = (SwtControl) model;
    switched = other.switched;
    terminal = other.terminal;
    locked = other.locked;
    closed = other.closed;
    toBeClosed = other.toBeClosed;
    normallyClosed = other.normallyClosed;
  }

  @Override
  public void act() {
    if (!locked && closed != toBeClosed) {
      operate();
    }
  }

  @Override
  public void reset() {
    if (!locked) {
      toBeClosed = normallyClosed == null || normallyClosed;
      operate();
    }
  }

  private void operate() {
    closed = toBeClosed;
    if (switched != null) {
      switched.setClosed(terminal, closed);
    }
  }

  @Override
  protected void assemble(Assembly assembly) {
    if (switched == null || terminal >= switched.terminals()) {
      throw new ScriptFault("it needs an element to switch, and one of its terminals");
    } else if (closed != toBeClosed && assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("its action is not taken, as it is locked or the controls are off");
    }
  }
}
