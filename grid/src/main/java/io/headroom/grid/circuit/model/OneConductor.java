package io.headroom.grid.circuit.model;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import io.headroom.grid.TapChanger;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.BandTap;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Controller;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.Port;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageHolder;
import io.headroom.grid.circuit.VoltageSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * A balanced feeder as a circuit of one conductor. Every bus has the same voltage base, at which an
 * ohm is a per-unit impedance on 1 MVA, and the conductor carries the power of all three phases.
 */
final class OneConductor {
  private static final double VOLTS = 1e3;
  private static final double MEGA = 1e6;

  private final Feeder feeder;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Port> ports = new ArrayList<>();
  private final List<Controller> controllers = new ArrayList<>();

  private OneConductor(Feeder feeder) {
    this.feeder = feeder;
  }

  static Circuit of(Feeder feeder) {
    OneConductor parts = new OneConductor(feeder);
    parts.addBranches();
    parts.addBuses();
    return new Circuit(
        Collections.nCopies(feeder.buses().size(), VOLTS),
        parts.blocks,
        parts.ports,
        parts.sources(),
        List.of(),
        feeder.regulators().stream().map(parts::holder).toList(),
        parts.controllers);
  }

  private void addBranches() {
    Map<String, List<TapChanger>> changers =
        feeder.tapChangers().stream().collect(Collectors.groupingBy(c -> c.byTap().get(0).id()));
    for (Branch branch : feeder.branches()) {
      List<TapChanger> own = changers.getOrDefault(branch.id(), List.of());
      for (TapChanger changer : own) {
        controllers.add(
            new BandTap(
                changer.id(),
                blocks.size(),
                toGround(changer.bus()),
                changer.vminPu() * VOLTS,
                changer.vmaxPu() * VOLTS,
                changer.lowestTap(),
                changer.lowestTap() + changer.byTap().size() - 1,
                changer.raisesVoltage()));
      }
      blocks.add(block(branch, own.stream().findFirst()));
    }
  }

  private Block block(Branch branch, Optional<TapChanger> changer) {
    return new Block(
        branch.id(),
        Block.Kind.SERIES,
        List.of(Terminal.of(branch.from().bus(), 1), Terminal.of(branch.to().bus(), 1)),
        1,
        List.of(branch.from().ratingMva() * MEGA / VOLTS, branch.to().ratingMva() * MEGA / VOLTS),
        admittance(branch, changer.isPresent()),
        changer.isPresent()
            ? Optional.empty()
            : Optional.of(
                new Block.Series(ComplexMatrix.of(1, (i, j) -> ohms(branch)), ratio(branch))),
        changer.map(
            c ->
                new Block.Adjustment(
                    List.of((double) c.tap()),
                    tap ->
                        admittance(c.byTap().get(tap.get(0).intValue() - c.lowestTap()), true))));
  }

  /** A branch's shunts, with or without its series part, seen through its ideal transformer. */
  private ComplexMatrix admittance(Branch branch, boolean whole) {
    Complex series = whole ? ohms(branch).reciprocal() : Complex.ZERO;
    Complex ratio = ratio(branch);
    return ComplexMatrix.of(
        new Complex[][] {
          {
            series.add(siemens(branch.from())).divide(branch.tap() * branch.tap()),
            series.negate().divide(ratio.conjugate())
          },
          {series.negate().divide(ratio), series.add(siemens(branch.to()))}
        });
  }

  private Complex ohms(Branch branch) {
    return new Complex(branch.rPu(), branch.xPu()).divide(feeder.baseMva());
  }

  private Complex siemens(Branch.End end) {
    return new Complex(end.gPu(), end.bPu()).multiply(feeder.baseMva());
  }

  private static Complex ratio(Branch branch) {
    return ComplexUtils.polar2Complex(branch.tap(), Math.toRadians(branch.shiftDegree()));
  }

  /** Each device is a port, and so is what a bus's totals hold beyond its devices. */
  private void addBuses() {
    double[][] named = new double[feeder.buses().size()][4];
    for (int d = 0; d < feeder.devices().size(); d++) {
      Device device = feeder.devices().get(d);
      Device.Zip zip = device.zip();
      boolean load = device.kind() == Device.Kind.LOAD;
      named[device.bus()][load ? 0 : 2] += device.pMw();
      named[device.bus()][load ? 1 : 3] += device.qMvar();
      Curve curve = Curve.zip(zip.impedanceP(), zip.currentP(), zip.impedanceQ(), zip.currentQ());
      addPort(device.bus(), device.pMw(), device.qMvar(), curve, d, load);
    }
    Curve constant = Curve.CONSTANT_POWER;
    for (int b = 0; b < named.length; b++) {
      Bus bus = feeder.buses().get(b);
      double[] own = named[b];
      addPort(b, bus.loadMw() - own[0], bus.loadMvar() - own[1], constant, Port.ANY_LOAD, true);
      addPort(
          b,
          bus.generationMw() - own[2],
          bus.generationMvar() - own[3],
          constant,
          Port.ANY_GENERATOR,
          false);
      if (bus.shuntMw() != 0 || bus.shuntMvar() != 0) {
        blocks.add(
            new Block(
                "shunt at " + bus.id(),
                Block.Kind.SHUNT,
                List.of(Terminal.of(b, 1)),
                1,
                List.of(),
                ComplexMatrix.of(1, (i, j) -> new Complex(bus.shuntMw(), bus.shuntMvar())),
                Optional.empty(),
                Optional.empty()));
      }
    }
  }

  private void addPort(int bus, double mw, double mvar, Curve curve, int device, boolean load) {
    if (mw != 0 || mvar != 0) {
      double drawn = load ? MEGA : -MEGA;
      ports.add(new Port(toGround(bus), VOLTS, drawn * mw, drawn * mvar, curve, device, load));
    }
  }

  private List<VoltageSource> sources() {
    Map<Integer, Source> byBus = new LinkedHashMap<>();
    for (Source source : feeder.sources()) {
      Source first = byBus.putIfAbsent(source.bus(), source);
      if (first != null && first.vmPu() != source.vmPu()) {
        throw new InputException(
            "%s: bus %s is held at two different voltages"
                .formatted(feeder.name(), id(source.bus())));
      }
    }
    return byBus.values().stream()
        .map(
            source ->
                new VoltageSource(
                    id(source.bus()),
                    Terminal.of(source.bus(), 1),
                    Terminal.of(source.bus(), 0),
                    List.of(
                        ComplexUtils.polar2Complex(
                            source.vmPu() * VOLTS, Math.toRadians(source.vaDegree()))),
                    ComplexMatrix.zero(1)))
        .toList();
  }

  private VoltageHolder holder(Regulator regulator) {
    return new VoltageHolder(
        id(regulator.bus()),
        List.of(toGround(regulator.bus())),
        regulator.vmPu() * VOLTS,
        regulator.minMvar() * MEGA,
        regulator.maxMvar() * MEGA,
        false);
  }

  private String id(int bus) {
    return feeder.buses().get(bus).id();
  }

  private static Across toGround(int bus) {
    return new Across(bus, 1, 0);
  }
}
