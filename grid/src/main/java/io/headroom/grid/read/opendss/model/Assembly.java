package io.headroom.grid.read.opendss.model;

import io.headroom.grid.Device;
import io.headroom.grid.Shape;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.Controller;
import io.headroom.grid.circuit.CurrentSource;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageHolder;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A circuit that is being put together from a script's enabled elements, as they are now. */
public final class Assembly {
  private final Purpose purpose;
  private final Buses buses = new Buses();
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Element, Integer> blockOf = new HashMap<>();
  private final Set<Element> controlled = new HashSet<>();
  private final List<Port> ports = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();
  private final List<VoltageSource> sources = new ArrayList<>();
  private final List<CurrentSource> currentSources = new ArrayList<>();
  private final List<VoltageHolder> holders = new ArrayList<>();
  private final List<Controller> controllers = new ArrayList<>();
  private final Map<String, Supplier<List<Shape>>> profiles = new LinkedHashMap<>();
  private final Map<Object, String> names = new HashMap<>();
  private final Map<Object, Curve> curves = new HashMap<>();
  private final Set<Double> ratedVolts = new LinkedHashSet<>();

  /** What the circuit is for. */
  public enum Purpose {
    /** The search for voltage bases, which sees only sources and series impedances. */
    NO_LOAD,
    /** A script's own {@code Solve}. */
    SOLVE,
    /** The feeder, with its shapes and its warnings. */
    RESULT
  }

  /** Assembles the catalog's elements, with or without the controls that move taps and steps. */
  public static Assembly of(Catalog catalog, Purpose purpose, boolean controls) {
    Assembly assembly = new Assembly(purpose);
    List<Element> enabled = catalog.elements().stream().filter(Element::enabled).toList();
    List<Element> last = new ArrayList<>();
    for (Element element : enabled) {
      if (controls && element.controlled().filter(Element::enabled).isPresent()) {
        assembly.controlled.add(element.controlled().get());
        last.add(element);
      }
    }
    enabled.stream().filter(each -> each.controlled().isEmpty()).forEach(assembly::include);
    last.forEach(assembly::include);
    return assembly;
  }

  private Assembly(Purpose purpose) {
    this.purpose = purpose;
  }

  private void include(Element element) {
    try {
      element.wire();
      element.assemble(this);
    } catch (ScriptFault fault) {
      throw element.refusal(fault);
    }
  }

  /** What the circuit is for. */
  public Purpose purpose() {
    return purpose;
  }

  /** The buses so far. */
  public Buses buses() {
    return buses;
  }

  /** Where one of an element's terminals is, if each has so many conductors. */
  public Terminal terminal(Element element, int terminal, int conductors) {
    return buses.terminal(element.bus(terminal), element.phases(), conductors);
  }

  /** Whether a control moves this element's taps or steps. */
  public boolean isControlled(Element element) {
    return controlled.contains(element);
  }

  /** Adds an element's block, less the conductors that are open. */
  public void add(Element element, Block closed) {
    Block block = element.anyOpen() ? OpenConductors.apply(element, closed) : closed;
    Matrices.requireFinite(block.admittance());
    block.series().ifPresent(series -> Matrices.requireFinite(series.ohms()));
    blockOf.put(element, blocks.size());
    blocks.add(block);
  }

  /** Adds one phase of a load or a generator. */
  public void add(Port port) {
    if (!Double.isFinite(port.watts() + port.vars() + port.nominalVolts())) {
      throw new ScriptFault("its values give no finite power");
    }
    ports.add(port);
  }

  /** Adds a device, and gives its position. */
  public int add(Device device) {
    devices.add(device);
    return devices.size() - 1;
  }

  /** Adds an upstream grid. */
  public void add(VoltageSource source) {
    Matrices.requireFinite(source.ohms());
    sources.add(source);
  }

  /** Adds fixed currents. */
  public void add(CurrentSource source) {
    currentSources.add(source);
  }

  /** Adds a generator's hold on its voltage. */
  public void add(VoltageHolder holder) {
    holders.add(holder);
  }

  /** Adds a regulator or a capacitor's control. */
  public void add(Controller controller) {
    controllers.add(controller);
  }

  /** Adds what reads a profile's columns, unless one of this name is there. */
  public void addProfile(String name, Supplier<List<Shape>> columns) {
    profiles.putIfAbsent(name, columns);
  }

  /** The name that was offered first for all that has this key. */
  public String sharedName(Object key, String offered) {
    return names.computeIfAbsent(key, first -> offered);
  }

  /** One curve for all the ports whose behaviour has this key. */
  public Curve sharedCurve(Object key, Supplier<Curve> curve) {
    return curves.computeIfAbsent(key, first -> curve.get());
  }

  /** Notes a source's or a winding's rated volts to ground, which a bus may take as its base. */
  public void addRating(double volts) {
    ratedVolts.add(volts);
  }

  /** The position of an element's block, if it has one. */
  public Optional<Integer> blockOf(Element element) {
    return Optional.ofNullable(blockOf.get(element));
  }

  /** The block at this position. */
  public Block block(int position) {
    return blocks.get(position);
  }

  /** The elements whose taps or steps are moved. */
  public Set<Element> controlled() {
    return Collections.unmodifiableSet(controlled);
  }

  /** The loads, generators and storage units. */
  public List<Device> devices() {
    return List.copyOf(devices);
  }

  /** The profiles that they follow. A snapshot needs none, so they are read on first use. */
  public List<Shape> shapes() {
    List<Supplier<List<Shape>>> readers = List.copyOf(profiles.values());
    return Shape.deferred(() -> readers.stream().flatMap(each -> each.get().stream()).toList());
  }

  /** The rated volts to ground of sources and windings. */
  public List<Double> ratings() {
    return List.copyOf(ratedVolts);
  }

  /** The circuit, with these voltage bases. */
  public Circuit circuit(List<Double> baseVolts) {
    return new Circuit(baseVolts, blocks, ports, sources, currentSources, holders, controllers);
  }
}
