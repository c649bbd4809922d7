package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.Value;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fuse, recloser or relay. It is open or closed as the script says, and never trips. */
public final class Protection extends Element {
  private static final String WATCH = "monitoredobj monitoredterm switchedobj switchedterm ";

  public static final Kind FUSE =
      new Kind(
          "Fuse",
          WATCH + "(fusecurve) (ratedcurrent) (delay) action normal state basefreq enabled like",
          Protection::new);
  public static final Kind RECLOSER =
      new Kind(
          "Recloser",
          WATCH
              + """
              (numfast) (phasefast) (phasedelayed) (groundfast) (grounddelayed) (phasetrip)
              (groundtrip) (phaseinst) (groundinst) (reset) (shots) (recloseintervals) (delay)
              action (tdphfast) (tdgrfast) (tdphdelayed) (tdgrdelayed) normal state basefreq enabled
              like""",
          Protection::new);
  public static final Kind RELAY =
      new Kind(
          "Relay",
          WATCH
              + """
              (type) (phasecurve) (groundcurve) (phasetrip) (groundtrip) (tdphase) (tdground)
              (phaseinst) (groundinst) (reset) (shots) (recloseintervals) (delay) (overvoltcurve)
              (undervoltcurve) (kvbase) (47%pickup) (46baseamps) (46%pickup) (46isqt) (variable)
              (overtrip) (undertrip) (breakertime) action (z1mag) (z1ang) (z0mag) (z0ang) (mphase)
              (mground) (eventlog) (debugtrace) (distreverse) normal state (doc_tiltanglelow)
              (doc_tiltanglehigh) (doc_tripsettinglow) (doc_tripsettinghigh) (doc_tripsettingmag)
              (doc_delayinner) (doc_phasecurveinner) (doc_phasetripinner) (doc_tdphaseinner)
              (doc_p1blocking) basefreq enabled like""",
          Protection::new);

  private @Nullable Element switched;
  private int terminal;
  private BitSet open = new BitSet();
  private @Nullable BitSet normallyOpen;

  private Protection(Origin origin) {
    super(origin);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "monitoredobj", "switchedobj" -> switched = catalog().element(value);
      case "monitoredterm", "switchedterm" -> terminal = value.integer(1, Budget.CONDUCTORS) - 1;
      case "normal" -> normallyOpen = states(value, kind() == FUSE);
      case "action", "state" -> {
        open = states(value, kind() == FUSE && property.equals("state"));
        normallyOpen = normallyOpen == null ? open : normallyOpen;
      }
      default -> super.set(property, value);
    }
  }

  /** The phases that are open: a fuse has a word for each. */
  private static BitSet states(Value value, boolean byPhase) {
    BitSet open = new BitSet();
    List<Value> words = byPhase ? value.list() : Collections.nCopies(Budget.CONDUCTORS, value);
    for (int phase = 0; phase < words.size(); phase++) {
      open.set(phase, !words.get(phase).choice("close", "open", "trip").equals("close"));
    }
    return open;
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    Protection other = (Protection) model;
    switched = other.switched;
    terminal = other.terminal;
    open = other.open;
    normallyOpen = other.normallyOpen;
  }

  @Override
  protected void finishEdit() {
    for (int phase = 0; switched != null && phase < switched.phases(); phase++) {
      switched.setClosed(terminal, phase, !open.get(phase));
    }
  }

  @Override
  public void reset() {
    open = normallyOpen == null ? new BitSet() : normallyOpen;
    finishEdit();
  }

  @Override
  protected void assemble(Assembly assembly) {
    if (assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("protection is not run: it stays as the script sets it, at any current");
    }
  }
}
