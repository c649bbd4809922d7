package io.headroom.grid.circuit.control;

import io.headroom.grid.FlowResult;
import io.headroom.grid.circuit.BandTap;
import io.headroom.grid.circuit.CapacitorSwitch;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.Controller;
import io.headroom.grid.circuit.TapRegulator;
import io.headroom.grid.model.Control;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A circuit's controls, and what the positions of an operation mean for it. There is one for each
 * controller, the setting that it moves, and then one more for each, whether it has changed over to
 * reverse power. Controllers of one setting share the position of the first.
 */
public final class Positions {
  private final Circuit circuit;
  private final IntPredicate inService;
  private final int[] slots;
  private final List<Control> controls = new ArrayList<>();

  /** Only the controllers of blocks that are in service act. */
  public Positions(Circuit circuit, IntPredicate inService) {
    this.circuit = circuit;
    this.inService = inService;
    slots = new int[circuit.controllers().size()];
    Map<List<Integer>, Integer> bySetting = new HashMap<>();
    for (int i = 0; i < slots.length; i++) {
      Controller controller = circuit.controllers().get(i);
      int own = i;
      slots[i] =
          bySetting.computeIfAbsent(List.of(controller.block(), controller.setting()), s -> own);
      if (inService.test(controller.block())) {
        add(controller, slots[i], slots.length + i);
      }
    }
  }

  /** The controls that act. */
  public List<Control> controls() {
    return Collections.unmodifiableList(controls);
  }

  /** The positions that the circuit states. */
  public double[] given() {
    double[] positions = new double[2 * slots.length];
    for (int i = 0; i < slots.length; i++) {
      Controller controller = circuit.controllers().get(i);
      positions[i] = givenSettings(controller.block()).get(controller.setting());
      if (controller instanceof TapRegulator regulator) {
        positions[slots.length + i] =
            regulator.reversal().filter(r -> r.reversed()).isPresent() ? 1 : 0;
      }
    }
    return positions;
  }

  /** The settings of each block that has a controller, by the block's position. */
  public Map<Integer, List<Double>> settings(double[] positions) {
    Map<Integer, List<Double>> settings = new TreeMap<>();
    for (int i = 0; i < slots.length; i++) {
      Controller controller = circuit.controllers().get(i);
      settings
          .computeIfAbsent(controller.block(), block -> new ArrayList<>(givenSettings(block)))
          .set(controller.setting(), positions[slots[i]]);
    }
    return settings;
  }

  /** The positions, among the controllers, of those that have changed over to reverse power. */
  public Set<Integer> reversed(double[] positions) {
    return IntStream.range(0, slots.length)
        .filter(i -> positions[slots.length + i] != 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Where each control that acts stands, in the user's terms. */
  public List<FlowResult.ControlState> states(double[] positions) {
    return IntStream.range(0, slots.length)
        .filter(i -> inService.test(circuit.controllers().get(i).block()))
        .mapToObj(i -> state(circuit.controllers().get(i), positions[slots[i]]))
        .toList();
  }

  private FlowResult.ControlState state(Controller controller, double position) {
    String element = circuit.blocks().get(controller.block()).id();
    if (controller instanceof CapacitorSwitch) {
      return new FlowResult.ControlState(
          controller.id(), element, OptionalDouble.empty(), Optional.of(position > 0));
    }
    double tap = position;
    if (controller instanceof TapRegulator regulator) {
      TapRegulator.Taps taps = regulator.taps();
      double steps = (position - (taps.lowestPu() + taps.highestPu()) / 2) / taps.stepPu();
      tap = Math.round(steps * 1e6) / 1e6;
    }
    return new FlowResult.ControlState(
        controller.id(), element, OptionalDouble.of(tap), Optional.empty());
  }

  private List<Double> givenSettings(int block) {
    return circuit.blocks().get(block).adjustment().orElseThrow().settings();
  }

  private void add(Controller controller, int slot, int reversedSlot) {
    if (controller instanceof TapRegulator regulator) {
      controls.add(new Regulating(regulator, slot, reversedSlot));
      regulator.reversal().ifPresent(r -> controls.add(new Reversing(regulator, r, reversedSlot)));
    } else if (controller instanceof CapacitorSwitch bank) {
      controls.add(new Switching(bank, circuit.blocks().get(bank.sensor().block()).phases(), slot));
    } else {
      controls.add(new BandTapping((BandTap) controller, slot));
    }
  }
}
