package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.TapRegulator;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The control of a transformer's tap. */
public final class RegControl extends Instrumented {
  public static final Kind KIND =
      new Kind(
          "RegControl",
          """
          transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr
          revx tapdelay (debugtrace) maxtapchange inversetime tapwinding vlimit ptphase revthreshold
          revdelay revneutral (eventlog) remoteptratio tapnum (reset) ldc_z rev_z cogen basefreq
          enabled like""",
          RegControl::new);

  private @Nullable Transformer transformer;
  private String remoteBus = "";
  private int winding;
  private int tapWinding;
  private boolean reversed;

  private RegControl(Origin origin) {
    super(
        origin,
        """
        vreg=120 band=3 ptratio=60 remoteptratio=60 ctprim=300 r=0 x=0 ldc_z=0 delay=15 tapdelay=2
        maxtapchange=16 vlimit=0 revvreg=120 revband=3 revr=0 revx=0 rev_z=0 revthreshold=100
        revdelay=60""");
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "transformer" -> {
        boolean auto = catalog().find(AutoTransformer.AUTO, value.key()).isPresent();
        transformer =
            catalog()
                .require(auto ? AutoTransformer.AUTO : Transformer.KIND, value, Transformer.class);
      }
      case "winding" -> {
        winding = value.integer(1, Budget.CONDUCTORS) - 1;
        tapWinding = winding;
      }
      case "tapwinding" -> tapWinding = value.integer(1, Budget.CONDUCTORS) - 1;
      case "bus" -> remoteBus = value.key();
      case "tapnum" -> moveTo(Math.rint(value.number()));
      case "reversible", "inversetime", "revneutral", "cogen" -> put(property, value.yes() ? 1 : 0);
      default -> super.set(property, value);
    }
    if (property.equals("ptratio")) {
      put("remoteptratio", number("ptratio"));
    }
  }

  private void moveTo(double steps) {
    Winding tapped = winding(tapWinding);
    double tap = steps * tapped.tapStep() + (tapped.lowestTap + tapped.highestTap) / 2;
    tapped.tap = Math.max(tapped.lowestTap, Math.min(tapped.highestTap, tap));
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    RegControl other = (RegControl) model;
    transformer = other.transformer;
    remoteBus = other.remoteBus;
    winding = other.winding;
    tapWinding = other.tapWinding;
  }

  @Override
  protected void finishEdit() {
    // An unfinished one may get its transformer on a later line.
    if (transformer != null) {
      winding(Math.max(winding, tapWinding));
    }
  }

  /** Notes whether a power flow has left it regulating the other way. */
  public void setReversed(boolean now) {
    reversed = now;
  }

  @Override
  protected Optional<Element> controlled() {
    return Optional.ofNullable(transformer);
  }

  private Transformer transformer() {
    if (transformer == null) {
      throw new ScriptFault("it needs a transformer");
    }
    return transformer;
  }

  private Winding winding(int index) {
    if (index >= transformer().terminals()) {
      throw new ScriptFault("its transformer has no winding " + (index + 1));
    }
    return transformer().plate.windings.get(index);
  }

  @Override
  protected void assemble(Assembly assembly) {
    Winding tapped = winding(tapWinding);
    int block = assembly.blockOf(transformer()).orElseThrow();
    int mostSteps = (int) Math.max(0, Math.rint(number("maxtapchange")));
    if (tapped.tapStep() <= 0 || mostSteps == 0) {
      return;
    }
    assembly.add(
        new TapRegulator(
            id(),
            block,
            tapWinding,
            new TapRegulator.Taps(tapped.lowestTap, tapped.highestTap, tapped.tapStep(), mostSteps),
            sensor(assembly, assembly.block(block)),
            target("vreg", "band", "r", "x", "ldc_z"),
            number("vlimit"),
            number("delay"),
            flag("inversetime"),
            flag("reversible") || flag("cogen") ? Optional.of(reversal()) : Optional.empty()));
  }

  private TapRegulator.Sensor sensor(Assembly assembly, Block block) {
    Transformer unit = transformer();
    boolean delta = winding(winding).delta;
    Terminal own = block.terminals().get(winding);
    List<Across> across = new ArrayList<>();
    for (int phase = 0; phase < unit.phases(); phase++) {
      across.add(
          new Across(
              own.bus(), own.nodes().get(phase), own.nodes().get(unit.returnOf(winding, phase))));
    }
    List<Across> remote = List.of();
    if (!remoteBus.isEmpty()) {
      Terminal far = assembly.buses().existing(remoteBus, 1, 2);
      remote = List.of(new Across(far.bus(), far.nodes().get(0), delta ? far.nodes().get(1) : 0));
    }
    return new TapRegulator.Sensor(
        winding,
        across,
        unit.ratedVolts(winding),
        remote.isEmpty() ? phase("ptphase", across.size()) : 0,
        number("ptratio"),
        number("ctprim"),
        remote,
        number("remoteptratio"));
  }

  private TapRegulator.Target target(String volts, String band, String r, String x, String z) {
    return new TapRegulator.Target(number(volts), number(band), number(r), number(x), number(z));
  }

  private TapRegulator.Reversal reversal() {
    return new TapRegulator.Reversal(
        target("revvreg", "revband", "revr", "revx", "rev_z"),
        1000 * number("revthreshold"),
        number("revdelay"),
        flag("cogen"),
        flag("revneutral"),
        number("tapdelay"),
        reversed);
  }
}
