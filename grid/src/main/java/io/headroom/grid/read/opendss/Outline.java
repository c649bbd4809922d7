package io.headroom.grid.read.opendss;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Position;
import io.headroom.grid.Source;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.read.opendss.device.LoadShape;
import io.headroom.grid.read.opendss.model.Assembly;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** A finished circuit as a feeder, whose buses, branches and devices name and place its parts. */
final class Outline {
  private static final double VMIN_PU = 0.95;
  private static final double VMAX_PU = 1.05;

  private Outline() {}

  static Feeder of(String name, CircuitDraft session) {
    Warnings warnings = session.catalog.script().warnings();
    if (session.operateSwitches() && !session.runsControls()) {
      warnings.add(
          "ControlMode", "the script keeps its regulators and capacitor controls from acting");
    }
    Assembly assembly =
        Assembly.of(session.catalog, Assembly.Purpose.RESULT, session.runsControls());
    Circuit circuit = assembly.circuit(session.bases.complete(session.catalog, assembly.buses()));
    List<Source> sources = sources(circuit);
    if (sources.isEmpty()) {
      throw new InputException(name + ": the circuit has no enabled source with a voltage");
    }
    LoadShape.addUnused(session.catalog, assembly);
    List<Device> devices = assembly.devices();
    return new Feeder(
        name,
        1,
        buses(assembly.buses().names(), circuit, devices, session.positions),
        circuit.blocks().stream().flatMap(block -> branch(block, circuit.baseVolts())).toList(),
        sources,
        List.of(),
        List.of(),
        warnings.lines(),
        devices,
        assembly.shapes(),
        List.of(),
        Optional.of(circuit));
  }

  private static List<Bus> buses(
      List<String> names, Circuit circuit, List<Device> devices, Map<String, Position> positions) {
    double[][] powers = new double[names.size()][4];
    for (Device device : devices) {
      int first = device.kind() == Device.Kind.LOAD ? 0 : 2;
      powers[device.bus()][first] += device.pMw();
      powers[device.bus()][first + 1] += device.qMvar();
    }
    List<Bus> buses = new ArrayList<>();
    for (String name : names) {
      double[] own = powers[buses.size()];
      double kv = circuit.baseVolts().get(buses.size()) * Math.sqrt(3) / 1000;
      // Rounding undoes the two factors of √3.
      buses.add(
          new Bus(
              name,
              Math.rint(kv * 1e9) / 1e9,
              own[0],
              own[1],
              own[2],
              own[3],
              0,
              0,
              VMIN_PU,
              VMAX_PU,
              false,
              "",
              Optional.ofNullable(positions.get(name))));
    }
    return buses;
  }

  private static Stream<Branch> branch(Block block, List<Double> baseVolts) {
    int from = block.terminals().get(0).bus();
    double amps = block.ratedAmps().isEmpty() ? 0 : block.ratedAmps().get(0);
    Branch.End rated =
        new Branch.End(from, 0, 0, amps * block.phases() * baseVolts.get(from) / 1e6);
    return block.terminals().stream()
        .filter(terminal -> terminal.bus() != from)
        .limit(1)
        .map(
            to ->
                new Branch(
                    block.id(),
                    rated,
                    new Branch.End(to.bus(), 0, 0, amps == 0 ? 0 : Double.POSITIVE_INFINITY),
                    0,
                    0,
                    1,
                    0));
  }

  private static List<Source> sources(Circuit circuit) {
    Map<Integer, Source> byBus = new LinkedHashMap<>();
    for (VoltageSource source : circuit.sources()) {
      int bus = source.at().bus();
      Complex pu = source.volts().get(0).divide(circuit.baseVolts().get(bus));
      if (pu.abs() > 0) {
        byBus.putIfAbsent(bus, new Source(bus, pu.abs(), Math.toDegrees(pu.getArgument())));
      }
    }
    return List.copyOf(byBus.values());
  }
}
