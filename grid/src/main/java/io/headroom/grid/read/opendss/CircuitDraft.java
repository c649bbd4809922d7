package io.headroom.grid.read.opendss;

import io.headroom.grid.Position;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.model.Snapshot;
import io.headroom.grid.read.opendss.device.Load;
import io.headroom.grid.read.opendss.device.LoadShape;
import io.headroom.grid.read.opendss.device.Storage;
import io.headroom.grid.read.opendss.equipment.CapControl;
import io.headroom.grid.read.opendss.equipment.Fault;
import io.headroom.grid.read.opendss.equipment.RegControl;
import io.headroom.grid.read.opendss.line.Line;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Catalog;
import io.headroom.grid.read.opendss.model.Conditions;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Parameter;
import io.headroom.grid.read.opendss.script.Script;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.ScriptLine;
import io.headroom.grid.read.opendss.script.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One circuit of a script, from its {@code New Circuit} on, with how it is to be solved. */
final class CircuitDraft {
  final Catalog catalog;
  final VoltageBases bases = new VoltageBases();
  final Map<String, Position> positions = new HashMap<>();
  boolean hasCircuit;
  boolean allowsDuplicates;
  private String controlMode = "static";
  private int mostRounds = 10;
  private boolean snapshot = true;
  private boolean powerFlow = true;

  CircuitDraft(Script script, double hertz) {
    catalog = new Catalog(script, hertz);
    catalog.create(LoadShape.KIND, "default", new ScriptLine("OpenDSS's defaults", 1));
  }

  /** Takes an option of the circuit. */
  void set(String option, Value value) {
    Conditions conditions = catalog.conditions();
    switch (option) {
      case "year" -> conditions.year = value.integer(0, 1000);
      case "%growth" -> conditions.growthPercent = value.number();
      case "loadmult" -> conditions.loadFactor = value.number();
      case "genmult" -> conditions.generatorFactor = value.number();
      case "pricesignal" -> conditions.price = value.number();
      case "earthmodel" -> conditions.earthModel = Line.earthModel(value);
      case "frequency" -> conditions.hertz = value.positive();
      case "basefrequency", "defaultbasefrequency" -> {
        conditions.baseHertz = value.positive();
        conditions.hertz = conditions.baseHertz;
      }
      case "voltagebases" -> bases.list(value.laterNumbers(1000).get());
      case "allowduplicates" -> allowsDuplicates = value.yes();
      case "maxcontroliter" -> mostRounds = (int) Math.max(1, Math.min(1000, value.number()));
      case "controlmode" ->
          controlMode = value.choice("static", "off", "event", "time", "multirate");
      case "mode" -> setMode(value.key());
      case "allocationfactors" -> editLoads(new Parameter("allocationfactor", value));
      case "cfactors" -> editLoads(new Parameter("cfactor", value));
      case "loadmodel" -> refuseUnless(value.choice("powerflow", "admittance").equals("powerflow"));
      case "cktmodel" -> refuseUnless(value.choice("multiphase", "positive").equals("multiphase"));
      case "longlinecorrection" -> refuseUnless(!value.yes());
      case "activeactor" -> refuseUnless(value.key().equals("1"));
      default -> refuseUnless(false);
    }
  }

  private static void refuseUnless(boolean understood) {
    if (!understood) {
      throw new ScriptFault("this would change the results in a way that Headroom does not model");
    }
  }

  private void editLoads(Parameter change) {
    catalog.script().budget().edits(catalog.all(Load.KIND).size());
    catalog.all(Load.KIND).forEach(load -> load.edit(List.of(change)));
  }

  private void setMode(String mode) {
    refuseUnless(!mode.startsWith("a"));
    snapshot = mode.startsWith("s");
    powerFlow = Stream.of("f", "h", "di", "mf").noneMatch(mode::startsWith);
    resetControls();
  }

  void resetControls() {
    catalog.script().budget().edits(catalog.elements().size());
    catalog.elements().stream().filter(Element::enabled).forEach(Element::reset);
  }

  /** A step in time changes nothing in a snapshot but a battery's charge. */
  void requireNoStorage() {
    refuseUnless(!hasEnabled(Storage.KIND));
  }

  /** In a snapshot no time passes, so controls that wait for it never act. */
  boolean runsControls() {
    return !controlMode.equals("off") && !controlMode.equals("time");
  }

  /** Lets the switches act, and tells whether there are taps or steps to move. */
  boolean operateSwitches() {
    catalog.script().budget().edits(catalog.elements().size());
    if (runsControls()) {
      catalog.elements().stream().filter(Element::enabled).forEach(Element::act);
    }
    return hasEnabled(RegControl.KIND, CapControl.KIND);
  }

  private boolean hasEnabled(Kind... kinds) {
    return Stream.of(kinds)
        .flatMap(kind -> catalog.all(kind).stream())
        .anyMatch(each -> ((Element) each).enabled());
  }

  /** All that lasts of a script's own power flow is where it leaves the controls. */
  void solve() {
    boolean moves = powerFlow && operateSwitches() && runsControls();
    if (powerFlow && !snapshot && (moves || hasEnabled(Storage.KIND, Fault.KIND))) {
      catalog
          .script()
          .warn("a series in time is not run: controls, storage and faults stay as they are");
    }
    if (!moves || !snapshot) {
      return;
    }
    catalog.script().budget().solve(catalog.elements().size());
    Assembly assembly = Assembly.of(catalog, Assembly.Purpose.SOLVE, true);
    Circuit circuit = assembly.circuit(bases.known(assembly.buses()));
    Snapshot settled = Snapshot.solve(circuit, mostRounds);
    if (!settled.converged()) {
      catalog.script().warn("this Solve does not settle; the controls go on from where it stops");
    }
    for (Element element : assembly.controlled()) {
      assembly.blockOf(element).map(settled.settings()::get).ifPresent(element::settle);
    }
    Set<String> reversed =
        settled.reversed().stream()
            .map(i -> circuit.controllers().get(i).id())
            .collect(Collectors.toSet());
    for (Definition control : catalog.all(RegControl.KIND)) {
      ((RegControl) control).setReversed(reversed.contains(control.id()));
    }
  }
}
