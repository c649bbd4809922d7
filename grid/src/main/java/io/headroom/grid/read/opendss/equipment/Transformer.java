package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A transformer of any connection, with a terminal for each winding: its phases and a neutral. */
public class Transformer extends Element {
  public static final Kind KIND =
      new Kind(
          "Transformer",
          """
          phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht
          xlt xscarray (thermal) (n) (m) (flrise) (hsrise) %loadloss %noloadloss normhkva
          (emerghkva) (sub) maxtap mintap numtaps (subname) %imag ppm_antifloat %rs (bank) xfmrcode
          xrconst x12 x13 x23 leadlag (wdgcurrents) (core) (rdcohms) (seasons) (ratings)"""
              + Kind.DELIVERY,
          origin -> new Transformer(origin, 0.07));

  /** What OpenDSS takes for a neutral that is grounded through no impedance. */
  private static final Complex SOLID_SIEMENS = new Complex(1e6);

  final Nameplate plate;
  private boolean lowSideLeads;
  private boolean constantXr;

  Transformer(Origin origin, double reactancePu) {
    super(origin);
    plate = new Nameplate(reactancePu);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "bus" -> connect(plate.active, value.key());
      case "buses" -> {
        List<Value> buses = value.list();
        for (int i = 0; i < Math.min(buses.size(), terminals()); i++) {
          connect(i, buses.get(i).key());
        }
        plate.active = terminals() - 1;
      }
      case "xfmrcode" -> {
        XfmrCode code = catalog().require(XfmrCode.KIND, value, XfmrCode.class);
        phases = code.phases;
        plate.copy(code.plate, true);
      }
      case "leadlag" -> lowSideLeads = leads(value);
      case "xrconst" -> constantXr = value.yes();
      case "normamps" -> {} // OpenDSS derives it from NormHkVA, whatever is given.
      default -> {
        if (!plate.set(property, value)) {
          super.set(property, value);
        }
      }
    }
  }

  private static boolean leads(Value value) {
    return value.key().startsWith("le") || value.choice("lag", "ansi", "euro").equals("euro");
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    plate.copy(((Transformer) model).plate, false);
    constantXr = ((Transformer) model).constantXr;
  }

  @Override
  protected void finishEdit() {
    if (plate.replaceZeros()) {
      warn("a reactance of 0 counts as 700% or more, as in DSS C-API; give a small one instead");
    }
    plate.finishEdit();
  }

  @Override
  public int terminals() {
    return plate.windings.size();
  }

  @Override
  public void settle(List<Double> taps) {
    for (int i = 0; i < terminals(); i++) {
      plate.windings.get(i).tap = taps.get(i);
    }
  }

  @Override
  protected void assemble(Assembly assembly) {
    List<Terminal> terminals = terminals(assembly);
    List<Double> taps = plate.windings.stream().map(winding -> winding.tap).toList();
    Coils coils = coils(assembly.purpose() != Assembly.Purpose.NO_LOAD);
    for (Winding winding : plate.windings) {
      assembly.addRating(phaseVolts(winding.kv, phases, false));
    }
    assembly.add(
        this,
        new Block(
            id(),
            Block.Kind.TRANSFORMER,
            terminals,
            phases,
            List.of(Math.max(0, normalAmps())),
            coils.admittance(taps),
            Optional.empty(),
            assembly.isControlled(this)
                ? Optional.of(new Block.Adjustment(taps, coils::admittance))
                : Optional.empty()));
  }

  List<Terminal> terminals(Assembly assembly) {
    List<Terminal> terminals = new ArrayList<>();
    for (int i = 0; i < terminals(); i++) {
      terminals.add(assembly.terminal(this, i, conductors()));
    }
    return terminals;
  }

  /** The conductors of each terminal. */
  int conductors() {
    return phases + 1;
  }

  double ratedVolts(int winding) {
    return phaseVolts(plate.windings.get(winding).kv, phases, plate.windings.get(winding).delta);
  }

  private double normalAmps() {
    boolean betweenPhases = plate.windings.get(0).delta && phases > 1;
    double sides = !betweenPhases ? 1 : 2 * Math.sin(Math.PI / Math.max(3, phases));
    return 1000 * plate.normalKva / phases / (ratedVolts(0) / sides);
  }

  Coils.Coil coil(int winding, int phase) {
    int first = winding * conductors();
    return new Coils.Coil(first + phase, first + returnOf(winding, phase));
  }

  /** Where a phase of a winding ends, among its terminal's conductors. */
  int returnOf(int winding, int phase) {
    if (phases == 1 || !plate.windings.get(winding).delta) {
      return phases;
    }
    return Math.floorMod(phase + deltaDirection(), Math.max(3, phases));
  }

  /** Between delta and wye the side of lower voltage lags by 30°, unless it is to lead. */
  int deltaDirection() {
    Winding first = plate.windings.get(0);
    Winding second = plate.windings.get(1);
    boolean highIsDelta = (first.kv >= second.kv ? first : second).delta;
    return first.delta == second.delta || highIsDelta == lowSideLeads ? 1 : -1;
  }

  /** The short-circuit impedance between two windings, the first being the lower. */
  Complex impedancePu(int first, int second) {
    double r = plate.windings.get(first).resistancePu + plate.windings.get(second).resistancePu;
    return new Complex(
        constantXr ? r * frequencyRatio() : r, plate.reactancePu(first, second) * frequencyRatio());
  }

  private Coils coils(boolean withCore) {
    double phaseVa = 1000 * plate.windings.get(0).kva / phases;
    ComplexMatrix shortCircuit =
        ComplexMatrix.of(
            terminals(),
            (i, j) ->
                i == j
                    ? Complex.ZERO
                    : impedancePu(Math.min(i, j), Math.max(i, j)).divide(phaseVa));
    Complex core = new Complex(plate.noLoadLossPu, -plate.magnetisingPu / frequencyRatio());
    List<Double> volts = IntStream.range(0, terminals()).mapToObj(this::ratedVolts).toList();
    Complex[] grounding = new Complex[terminals() * conductors()];
    Arrays.fill(grounding, Complex.ZERO);
    List<List<Coils.Coil>> coils = new ArrayList<>();
    for (int phase = 0; phase < phases; phase++) {
      coils.add(new ArrayList<>());
      for (int w = 0; w < terminals(); w++) {
        Coils.Coil coil = coil(w, phase);
        coils.get(phase).add(coil);
        // A few ppm to ground keep an ungrounded winding from floating.
        Complex leak =
            new Complex(0, -plate.antiFloatPu * phaseVa / (2 * volts.get(w) * volts.get(w)));
        grounding[coil.plus()] = grounding[coil.plus()].add(leak);
        grounding[coil.minus()] =
            grounding[coil.minus()].add(leak).add(phase == 0 ? neutral(w, leak) : Complex.ZERO);
      }
    }
    return new Coils(
        Coils.oneVolt(shortCircuit, withCore ? core.multiply(phaseVa) : Complex.ZERO),
        volts,
        coils,
        List.of(grounding));
  }

  /** What grounds a winding's star point. */
  Complex neutral(int index, Complex leak) {
    Winding winding = plate.windings.get(index);
    Complex ohms = new Complex(winding.neutralR, winding.neutralX * frequencyRatio());
    if (winding.delta || winding.neutralR < 0) {
      return winding.delta ? Complex.ZERO : leak;
    }
    return ohms.abs() == 0 ? SOLID_SIEMENS : ohms.reciprocal();
  }
}
