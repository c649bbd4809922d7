package io.headroom.grid.read.opendss.line;

import io.headroom.grid.read.opendss.model.Catalog;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line's cross-section: which wire is where. The phases come first. */
final class CrossSection {
  final Slot[] slots;
  int phases;

  /** Whether the conductors past the phases are at ground, and so left out. */
  boolean reduced;

  private double earthOhmMetres = 100;

  /** The earth model of its first use, which holds for all lines until it changes. */
  private @Nullable String earthModel;

  private final Map<EarthReturn, LineMatrices> known = new HashMap<>();

  /** One conductor's wire and place. With no unit, the place is in metres. */
  static final class Slot {
    @Nullable ConductorData wire;
    @Nullable LengthUnit unit;
    double x;
    double height;
  }

  CrossSection(int conductors, int phases) {
    slots = new Slot[conductors];
    Arrays.setAll(slots, i -> new Slot());
    this.phases = phases;
  }

  CrossSection copy() {
    CrossSection copy = new CrossSection(slots.length, phases);
    copy.reduced = reduced;
    for (int i = 0; i < slots.length; i++) {
      copy.slots[i].wire = slots[i].wire;
      copy.slots[i].unit = slots[i].unit;
      copy.slots[i].x = slots[i].x;
      copy.slots[i].height = slots[i].height;
    }
    return copy;
  }

  void place(LineSpacing spacing) {
    if (spacing.x.length != slots.length) {
      throw new ScriptFault(
          "the spacing has %d conductors, not %d".formatted(spacing.x.length, slots.length));
    }
    for (int i = 0; i < slots.length; i++) {
      slots[i].x = spacing.x[i];
      slots[i].height = spacing.height[i];
      slots[i].unit = spacing.unit;
    }
  }

  /**
   * Takes {@code wires}, {@code cncables} or {@code tscables}. Wires beside cables are neutrals.
   */
  void fill(String property, List<Value> names, Catalog catalog) {
    Kind kind = ConductorData.kindOf(property);
    int first = kind == ConductorData.BARE && names.size() == slots.length - phases ? phases : 0;
    if (kind == ConductorData.BARE && first + names.size() != slots.length) {
      throw new ScriptFault(
          "%d wires do not fit %d conductors".formatted(names.size(), slots.length));
    }
    for (int i = 0; i < names.size() && first + i < slots.length; i++) {
      slots[first + i].wire = catalog.require(kind, names.get(i), ConductorData.class);
    }
  }

  /** The conductors that a line of this layout has. */
  int kept() {
    return reduced ? Math.min(phases, slots.length) : slots.length;
  }

  /** The first conductor's rating, or 0. */
  double normalAmps() {
    ConductorData first = slots.length == 0 ? null : slots[0].wire;
    return first == null ? 0 : first.normalAmps();
  }

  /** Forgets what was computed, after a change. */
  void changed() {
    known.clear();
    earthModel = null;
  }

  void setEarth(double ohmMetres) {
    if (ohmMetres != earthOhmMetres) {
      earthOhmMetres = ohmMetres;
      changed();
    }
  }

  /** Fixes the earth model, unless it is fixed or the resistivity is not the usual one. */
  void prefer(String model) {
    earthModel = earthModel == null && earthOhmMetres == 100 ? model : earthModel;
  }

  LineMatrices perMetre(String linesModel, double hertz) {
    earthModel = earthModel == null ? linesModel : earthModel;
    return known.computeIfAbsent(new EarthReturn(earthModel, hertz, earthOhmMetres), this::compute);
  }

  private LineMatrices compute(EarthReturn earth) {
    if (kept() == 0) {
      throw new ScriptFault("its geometry needs nconds and nphases");
    }
    List<Conductor> conductors = new ArrayList<>();
    for (Slot slot : slots) {
      if (slot.wire == null) {
        throw new ScriptFault("conductor " + (conductors.size() + 1) + " has no wire");
      }
      double metres = slot.unit == null ? 1 : slot.unit.metres;
      conductors.add(
          slot.wire.at(slot.x * metres, slot.height * metres, conductors.size() < phases));
    }
    return LineConstants.of(conductors, kept(), earth);
  }
}
