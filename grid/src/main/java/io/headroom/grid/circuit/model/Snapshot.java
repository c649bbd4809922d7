package io.headroom.grid.circuit.model;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A circuit solved on its own, as a script asks for while it is read. All its blocks count as
 * closed, and its voltage bases may be unknown.
 *
 * @param converged whether there is a power flow; if not, the rest is as the circuit gave it
 * @param settings those of each block that has a controller, by the block's position
 * @param reversed the positions of the controllers that have changed over to reverse power
 * @param volts for each bus, the voltage of each node by its number; empty with no supply
 */
public record Snapshot(
    boolean converged,
    Map<Integer, List<Double>> settings,
    Set<Integer> reversed,
    List<Map<Integer, Complex>> volts) {

  /** For each bus, the voltage of each node with no ports and no shunts; empty with no supply. */
  public static List<Map<Integer, Complex>> noLoadVolts(Circuit circuit) {
    Unknowns layout = new Unknowns(circuit, block -> block.kind() != Block.Kind.SHUNT, 1);
    Equations equations = new Equations(layout);
    return volts(
        layout, equations.solve(equations.factorWithAdmittances(Ports.of(layout, List.of()))));
  }

  /**
   * The power flow after the controls have settled, or moved in all but the last of these rounds.
   */
  public static Snapshot solve(Circuit circuit, int mostRounds) {
    Study study = Study.of(unnamed(circuit), List.of());
    Wiring wiring = new Wiring(study, circuit, block -> true);
    double[] none = {};
    OperatingPoint point = new CircuitModel(study, wiring).idleFlow().orElse(null);
    for (int round = 1; round < mostRounds && point != null; round++) {
      Optional<Operation> next = Controls.round(point);
      if (next.isEmpty()) {
        break;
      }
      point = point.model().at(next.get()).flowNear(point, none, none).orElse(null);
    }
    double[] positions =
        point == null ? wiring.positions.given() : point.model().operation().positions();
    return new Snapshot(
        point != null,
        wiring.positions.settings(positions),
        wiring.positions.reversed(positions),
        volts(
            wiring.layout,
            point == null ? wiring.asGiven.linear().x() : ((CircuitPoint) point).x()));
  }

  private static Feeder unnamed(Circuit circuit) {
    List<Bus> buses =
        IntStream.range(0, circuit.baseVolts().size())
            .mapToObj(bus -> Bus.withLoad(Integer.toString(bus), 0, 0))
            .toList();
    return Feeder.of("the circuit", 1, buses, List.of(), List.of());
  }

  private static List<Map<Integer, Complex>> volts(Unknowns layout, double[] x) {
    return IntStream.range(0, layout.tree.parent.length)
        .mapToObj(bus -> volts(layout, x, bus))
        .toList();
  }

  private static Map<Integer, Complex> volts(Unknowns layout, double[] x, int bus) {
    Map<Integer, Complex> byNode = new TreeMap<>();
    for (int node : layout.nodes(bus)) {
      int at = 2 * layout.unknown(bus, node);
      if (at >= 0) {
        byNode.put(node, new Complex(x[at], x[at + 1]).multiply(layout.baseVolts(bus)));
      }
    }
    return byNode;
  }
}
