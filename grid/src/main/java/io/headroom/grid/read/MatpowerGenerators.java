package io.headroom.grid.read;

import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sorts a case's generators into sources, regulators and fixed generation, by their buses' types.
 */
final class MatpowerGenerators {
  private static final int LOAD = 1;
  private static final int HELD = 2;
  private static final int REFERENCE = 3;

  final double[] fixedMw;
  final double[] fixedMvar;
  final List<Source> sources = new ArrayList<>();
  final List<Regulator> regulators = new ArrayList<>();
  final Warnings warnings;

  private final CaseTable bus;
  private final CaseTable gen;
  private final int[] types;
  private final boolean[] switchedOff;

  /** The generators in service at each bus of type 2 or 3, taken together. */
  private final Map<Integer, Regulator> holders = new TreeMap<>();

  MatpowerGenerators(CaseTable bus, CaseTable gen, int[] types) {
    this.bus = bus;
    this.gen = gen;
    this.types = types;
    warnings = new Warnings(bus.file());
    fixedMw = new double[types.length];
    fixedMvar = new double[types.length];
    switchedOff = new boolean[types.length];
  }

  /** Takes in a row of the gen matrix, at a bus's position or at -1 for an unknown bus. */
  void add(int row, int at) {
    boolean on = gen.finite(row, 7) > 0;
    if (at < 0 || types[at] == MatpowerCase.ISOLATED) {
      return;
    } else if (!on) {
      switchedOff[at] = true;
      return;
    }
    fixedMw[at] += gen.finite(row, 1);
    if (types[at] == LOAD) {
      fixedMvar[at] += gen.finite(row, 2);
      return;
    }
    double vmPu = voltage(gen, row, 5);
    Regulator earlier = holders.getOrDefault(at, new Regulator(at, vmPu, 0, 0));
    if (earlier.vmPu() != vmPu) {
      warn(at, "the generators differ in Vg; the last one's holds");
    }
    double minMvar = earlier.minMvar() + gen.bound(row, 4);
    holders.put(at, new Regulator(at, vmPu, minMvar, earlier.maxMvar() + gen.bound(row, 3)));
  }

  void assignRoles() {
    for (Regulator holder : holders.values()) {
      if (types[holder.bus()] == REFERENCE) {
        addSource(holder.bus(), holder.vmPu());
      } else {
        regulators.add(holder);
      }
    }
    boolean supplied = !sources.isEmpty();
    for (int at = 0; at < types.length; at++) {
      if (types[at] < HELD || types[at] > REFERENCE || holders.containsKey(at)) {
        continue;
      }
      if (types[at] == REFERENCE && !supplied && !switchedOff[at]) {
        warn(at, "of type 3 with no generator; taken as a source at its own Vm");
        addSource(at, voltage(bus, at, MatpowerCase.VM));
      } else {
        warn(at, "of type " + types[at] + " with no generator in service; taken as a load bus");
      }
    }
    if (sources.isEmpty() && !regulators.isEmpty()) {
      Regulator first = regulators.remove(0);
      warn(first.bus(), "taken as the source, since no bus of type 3 has a generator in service");
      addSource(first.bus(), first.vmPu());
    } else if (sources.isEmpty()) {
      bus.faults()
          .add(bus.file(), "the case has no source: a bus of type 3 with a generator in service");
    }
  }

  /**
   * A source supplies whatever is needed, so its generators' set power means nothing. Their range
   * is left out too: nearly every case has a Pmin of 0 there as a filler, which would forbid
   * export.
   */
  private void addSource(int at, double vmPu) {
    fixedMw[at] = 0;
    sources.add(new Source(at, vmPu, bus.finite(at, MatpowerCase.VA)));
  }

  private static double voltage(CaseTable table, int row, int column) {
    double vmPu = table.finite(row, column);
    return vmPu < 0.1 || vmPu > 2 ? table.refuse(row, column, "in p.u., from 0.1 to 2") : vmPu;
  }

  private void warn(int at, String what) {
    warnings.add("bus " + Faults.show(bus.matrix().get(at, 0)), what);
  }
}
