package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.CapacitorSwitch;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Buses;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The control of a capacitor's steps. */
public final class CapControl extends Instrumented {
  public static final Kind KIND =
      new Kind(
          "CapControl",
          """
          element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride
          vmax vmin delayoff deadtime ctphase ptphase vbus (eventlog) usermodel (userdata)
          pctminkvar (reset) (controlsignal) basefreq enabled like""",
          CapControl::new);

  private @Nullable Capacitor capacitor;
  private @Nullable Element watched;
  private int terminal;
  private String type = "current";
  private String guardBus = "";

  private CapControl(Origin origin) {
    super(
        origin,
        """
        ptratio=60 ctratio=60 onsetting=300 offsetting=200 delay=15 delayoff=15 deadtime=300
        vmax=126 vmin=115 pctminkvar=50""");
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "element" -> watched = catalog().element(value);
      case "terminal" -> terminal = value.integer(1, Budget.CONDUCTORS) - 1;
      case "capacitor" -> capacitor = catalog().require(Capacitor.KIND, value, Capacitor.class);
      case "type" -> type = value.choice("current", "voltage", "kvar", "time", "pf", "follow");
      case "vbus" -> guardBus = Buses.name(value.key());
      case "voltoverride" -> put(property, value.yes() ? 1 : 0);
      case "usermodel" -> throw plugIn();
      default -> super.set(property, value);
    }
    if (type.equals("pf")) {
      switch (property) {
        case "type" -> {
          put("onsetting", 0.95);
          put("offsetting", 1.05);
        }
        case "onsetting", "offsetting" ->
            put(property, value.number() + (value.number() < 0 ? 2 : 0));
        default -> {}
      }
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    CapControl other = (CapControl) model;
    capacitor = other.capacitor;
    watched = other.watched;
    terminal = other.terminal;
    type = other.type;
    guardBus = other.guardBus;
  }

  @Override
  protected Optional<Element> controlled() {
    return Optional.ofNullable(capacitor);
  }

  @Override
  protected void assemble(Assembly assembly) {
    Capacitor bank = capacitor;
    Element element = type.equals("time") || type.equals("follow") ? bank : watched;
    if (bank == null || element == null) {
      throw new ScriptFault("it needs a capacitor and an element to watch");
    }
    int side =
        element instanceof Capacitor ? Math.min(terminal, element.terminals() - 1) : terminal;
    Optional<Integer> block = assembly.blockOf(element);
    if (side >= element.terminals()) {
      throw new ScriptFault("its element has no terminal " + (side + 1));
    } else if (type.equals("follow")
        || !element.enabled()
        || (block.isEmpty() && !type.equals("voltage"))) {
      if (assembly.purpose() == Assembly.Purpose.RESULT) {
        warn("not run: it follows a signal, or watches no enabled line, transformer or reactor");
      }
      return;
    }
    int own = assembly.blockOf(bank).orElseThrow();
    Terminal at = assembly.terminal(element, side, element.phases());
    List<Across> voltages = voltages(at, bank.delta);
    boolean byCurrent = type.equals("current");
    assembly.add(
        new CapacitorSwitch(
            id(),
            own,
            bank.steps(),
            new CapacitorSwitch.Sensor(
                quantity(),
                block.orElse(own),
                block.isPresent() ? side : 0,
                voltages,
                phase(byCurrent ? "ctphase" : "ptphase", voltages.size()),
                number(byCurrent ? "ctratio" : "ptratio")),
            number("onsetting"),
            number("offsetting"),
            bank.ratedVars() * number("pctminkvar") / 100,
            bank.ratedVars() / bank.steps(),
            new CapacitorSwitch.Delays(number("delay"), number("delayoff"), number("deadtime")),
            flag("voltoverride") && !type.equals("voltage")
                ? Optional.of(guard(assembly, voltages, bank))
                : Optional.empty()));
  }

  private CapacitorSwitch.Guard guard(Assembly assembly, List<Across> watched, Capacitor bank) {
    List<Across> voltages =
        guardBus.isEmpty()
            ? watched
            : voltages(
                assembly.buses().existing(guardBus, bank.phases(), bank.phases()), bank.delta);
    return new CapacitorSwitch.Guard(
        voltages,
        phase("ptphase", voltages.size()),
        number("ptratio"),
        number("vmin"),
        number("vmax"));
  }

  /** One chosen phase is read across a delta's leg; the highest, lowest and mean, to ground. */
  private List<Across> voltages(Terminal at, boolean delta) {
    List<Integer> nodes = at.nodes();
    boolean between = delta && nodes.size() > 1 && number("ptphase") >= 0;
    return IntStream.range(0, nodes.size())
        .mapToObj(
            i ->
                new Across(at.bus(), nodes.get(i), between ? nodes.get((i + 1) % nodes.size()) : 0))
        .toList();
  }

  private CapacitorSwitch.Quantity quantity() {
    return switch (type) {
      case "current" -> CapacitorSwitch.Quantity.CURRENT;
      case "voltage" -> CapacitorSwitch.Quantity.VOLTAGE;
      case "kvar" -> CapacitorSwitch.Quantity.KVAR;
      case "pf" -> CapacitorSwitch.Quantity.POWER_FACTOR;
      default -> CapacitorSwitch.Quantity.TIME;
    };
  }
}
