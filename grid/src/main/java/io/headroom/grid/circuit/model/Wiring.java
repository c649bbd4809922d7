package io.headroom.grid.circuit.model;

import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.Lazy;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.circuit.control.Positions;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.PowerFlow;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.model.Operation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** What all models of one study share, whatever their operation, sites and eased limits. */
final class Wiring {
  final Feeder feeder;
  final boolean balanced;
  final Unknowns layout;
  final Positions positions;

  /** The flow with the controls as given. */
  final PowerFlow asGiven;

  /** The block of each of the feeder's branches; −1 where it has none with supply. */
  final int[] blockOfBranch;

  final Lazy<Phases> phases;
  private final double loadScale;
  private final List<Port> given;
  private final Ports ports;
  private final Ports typical;
  private final Lazy<Map<String, Integer>> busesByName;

  Wiring(Study study, Circuit circuit, Predicate<Block> isClosed) {
    feeder = study.feeder();
    if (circuit.sources().isEmpty()) {
      throw new InputException(
          feeder.name() + ": no bus is a source, so nothing supplies the feeder");
    }
    balanced = feeder.circuit().isEmpty();
    loadScale = study.loadScale();
    layout = new Unknowns(circuit, isClosed, balanced ? feeder.baseMva() : 1);
    positions = new Positions(circuit, layout::has);
    given = circuit.ports().stream().filter(p -> layout.tree.supplies(p.at().bus())).toList();
    ports = Ports.of(layout, given);
    typical = loads(Operation.AS_GIVEN);
    PowerFlow flow = new PowerFlow(new Equations(layout), typical);
    asGiven = flow;
    Map<String, Integer> blocks = new HashMap<>();
    for (int b : layout.blocks) {
      blocks.putIfAbsent(circuit.blocks().get(b).id(), b);
    }
    blockOfBranch =
        feeder.branches().stream().mapToInt(b -> blocks.getOrDefault(b.id(), -1)).toArray();
    phases = new Lazy<>(() -> new Phases(flow.equations, flow.linear().x()));
    busesByName =
        new Lazy<>(() -> busesByName(study.feeder(), study.feeder().circuit().isPresent()));
  }

  /** The flow with the controls at these positions. */
  PowerFlow at(double[] others) {
    return new PowerFlow(asGiven.equations.at(positions.settings(others)), typical);
  }

  /** The loads and the existing generation at an operation. */
  Ports loads(Operation at) {
    double[] pMw = ports.pMw.clone();
    double[] qMvar = ports.qMvar.clone();
    for (int k = 0; k < pMw.length; k++) {
      Port port = given.get(k);
      int device = port.device();
      double factor = port.scaled() ? loadScale : 1;
      if (device == Port.ANY_LOAD || device == Port.ANY_GENERATOR) {
        factor *= device == Port.ANY_LOAD ? at.loadFactor() : at.generationFactor();
      }
      Device.Kind kind =
          device < 0 || feeder.devices().isEmpty() ? null : feeder.devices().get(device).kind();
      pMw[k] *= kind == null ? factor : factor * at.pFactor(device, kind);
      qMvar[k] *= kind == null ? factor : factor * at.qFactor(device, kind);
    }
    return ports.drawing(pMw, qMvar);
  }

  /** A bus's position in the feeder's list, or −1. An unbalanced circuit's names ignore case. */
  int bus(String id) {
    return busesByName.get().getOrDefault(balanced ? id : id.toLowerCase(Locale.ROOT), -1);
  }

  /**
   * A site's ports; none where one of its phases has no supply. In a section with no ground, no
   * current could return from it, so several phases are always in delta.
   */
  List<Across> connect(Site site) {
    int bus = bus(site.bus());
    String letters = site.phases();
    int[] supplied = phases.get().at(bus);
    int[] named = balanced || letters.isEmpty() ? supplied : Phases.numbers(letters);
    for (int node : named) {
      if (Arrays.binarySearch(supplied, node) < 0) {
        return List.of();
      }
    }
    boolean delta =
        site.connection() == Site.Connection.DELTA
            || (!phases.get().isGrounded(bus) && named.length > 1);
    return Phases.ports(bus, named, delta && !balanced);
  }

  String busId(int bus) {
    return feeder.buses().get(bus).id();
  }

  /** Whether a source stands at the bus. */
  boolean isSource(int bus) {
    return layout.tree.depth[bus] == 0;
  }

  private static Map<String, Integer> busesByName(Feeder feeder, boolean anyCase) {
    Map<String, Integer> buses = new HashMap<>();
    for (int bus = 0; bus < feeder.buses().size(); bus++) {
      String id = feeder.buses().get(bus).id();
      buses.putIfAbsent(anyCase ? id.toLowerCase(Locale.ROOT) : id, bus);
    }
    return buses;
  }
}
