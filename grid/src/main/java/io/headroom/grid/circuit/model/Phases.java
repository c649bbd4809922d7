package io.headroom.grid.circuit.model;

import io.headroom.grid.InputException;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Partition;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.flow.Unknowns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Which of each bus's nodes 1 to 3 are phases with supply, and whether the bus has a ground. */
final class Phases {
  /** An admittance below this share of a block's largest is a leak, and no connection. */
  private static final double LEAK = 1e-4;

  /** A node below this share of its bus's highest voltage is a neutral, whatever its number. */
  private static final double NEUTRAL = 0.5;

  /** Two voltages are opposed if their difference is this share of their magnitudes' sum. */
  private static final double OPPOSED = 0.99;

  private final int[][] numbers;
  private final boolean[] grounded;
  private final double[] betweenPu;

  /** The voltages are any at which the network is about as it runs. */
  Phases(Equations equations, double[] x) {
    Unknowns layout = equations.layout;
    int buses = layout.tree.parent.length;
    int source = layout.size();
    int ground = buses;
    Partition wires = new Partition(source + 1);
    Partition sections = new Partition(ground + 1);
    for (UnitMatrix stamp : layout.sources) {
      for (int i = 0; i < stamp.conductors; i++) {
        if (stamp.unknown[i] >= 0) {
          wires.join(stamp.unknown[i], source);
        } else {
          sections.join(stamp.terminals.get(1).bus(), ground);
        }
      }
    }
    for (int b : layout.blocks) {
      Block block = layout.circuit.blocks().get(b);
      if (block.kind() != Block.Kind.SHUNT) {
        joinWires(block, equations.stamp(b), wires);
      }
      joinSections(block, equations.stamp(b), sections, ground);
    }
    numbers = new int[buses][];
    grounded = new boolean[buses];
    betweenPu = new double[buses];
    for (int bus = 0; bus < buses; bus++) {
      grounded[bus] = sections.together(bus, ground);
      numbers[bus] = phases(layout, bus, wires, x);
      betweenPu[bus] = grounded[bus] ? Math.sqrt(3) : nominalBetween(layout, bus, x);
    }
  }

  /** A bus's phases with supply, in rising order. */
  int[] at(int bus) {
    return numbers[bus];
  }

  /**
   * Whether something ties the bus's section to ground, so that voltages to ground mean anything.
   */
  boolean isGrounded(int bus) {
    return grounded[bus];
  }

  /** The nominal voltage between a bus's phases, in p.u. of its base to ground. */
  double betweenPu(int bus) {
    return betweenPu[bus];
  }

  /** A node's name: a to c for the phases. */
  static String letter(int node) {
    return node >= 1 && node <= 3 ? "abc".substring(node - 1, node) : Integer.toString(node);
  }

  /** The nodes that letters name, in rising order. */
  static int[] numbers(String letters) {
    int[] numbers = new int[3];
    int count = 0;
    String lower = letters.toLowerCase(Locale.ROOT);
    for (int node = 1; node <= 3; node++) {
      if (lower.contains(letter(node))) {
        numbers[count++] = node;
      }
    }
    if (count != letters.length()) {
      throw new InputException(
          "phases is " + letters + ", but must be letters from a to c, such as a or abc");
    }
    return Arrays.copyOf(numbers, count);
  }

  /** Each phase to ground, or each pair of neighbours. */
  static List<Across> ports(int bus, int[] phases, boolean between) {
    int count = between && phases.length < 3 ? phases.length - 1 : phases.length;
    List<Across> ports = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ports.add(new Across(bus, phases[i], between ? phases[(i + 1) % phases.length] : 0));
    }
    return ports;
  }

  private int[] phases(Unknowns layout, int bus, Partition wires, double[] x) {
    double[] volts = new double[4];
    double highest = 0;
    for (int node = 1; node <= 3; node++) {
      int at = layout.unknown(bus, node);
      if (at >= 0 && wires.together(at, layout.size())) {
        volts[node] = grounded[bus] ? x[2 * at] * x[2 * at] + x[2 * at + 1] * x[2 * at + 1] : 1;
        highest = Math.max(highest, volts[node]);
      }
    }
    int[] phases = new int[3];
    int count = 0;
    for (int node = 1; node <= 3; node++) {
      if (volts[node] > NEUTRAL * NEUTRAL * highest) {
        phases[count++] = node;
      }
    }
    return Arrays.copyOf(phases, count);
  }

  /**
   * A lone winding floats with its ends opposed. Its base may then stand for its voltage, for half
   * of it, or for that of a three-phase system, so the nearest of these is taken.
   */
  private double nominalBetween(Unknowns layout, int bus, double[] x) {
    if (numbers[bus].length != 2) {
      return Math.sqrt(3);
    }
    int one = 2 * layout.unknown(bus, numbers[bus][0]);
    int other = 2 * layout.unknown(bus, numbers[bus][1]);
    double between = Math.hypot(x[one] - x[other], x[one + 1] - x[other + 1]);
    if (between < OPPOSED * (Math.hypot(x[one], x[one + 1]) + Math.hypot(x[other], x[other + 1]))) {
      return Math.sqrt(3);
    }
    return Collections.min(
        List.of(1.0, Math.sqrt(3), 2.0),
        Comparator.comparingDouble(nominal -> Math.abs(Math.log(between / nominal))));
  }

  /** A transformer passes supply between coupled windings, and anything else along its wires. */
  private static void joinWires(Block block, UnitMatrix stamp, Partition wires) {
    boolean coupled = block.kind() == Block.Kind.TRANSFORMER;
    int half = stamp.conductors / 2;
    for (int i = 0; i < stamp.conductors; i++) {
      for (int j = i + 1; j < stamp.conductors; j++) {
        if ((coupled || j == i + half)
            && stamp.unknown[i] >= 0
            && stamp.unknown[j] >= 0
            && (block.series().isPresent() || stamp.abs(i, j) > 0)) {
          wires.join(stamp.unknown[i], stamp.unknown[j]);
        }
      }
    }
  }

  /**
   * A block is a ground where it draws a current, and more than a capacitor's, from the same
   * voltage on all its nodes. A transformer's windings count one by one.
   */
  private static void joinSections(Block block, UnitMatrix stamp, Partition sections, int ground) {
    List<Terminal> ends = block.terminals();
    if (block.kind() == Block.Kind.TRANSFORMER) {
      for (int t = 0; t < ends.size(); t++) {
        if (drawsCommonMode(stamp, stamp.first(t), stamp.first(t + 1))) {
          sections.join(ends.get(t).bus(), ground);
        }
      }
      return;
    }
    boolean touchesGround = false;
    for (Terminal end : ends) {
      if (end.nodes().stream().anyMatch(node -> node != 0)) {
        sections.join(end.bus(), ends.get(0).bus());
      }
    }
    for (int i = 0; i < stamp.conductors; i++) {
      touchesGround |= stamp.unknown[i] < 0 || ends.size() == 1;
    }
    if (touchesGround
        && (block.series().isPresent() || drawsCommonMode(stamp, 0, stamp.conductors))) {
      sections.join(ends.get(0).bus(), ground);
    }
  }

  private static boolean drawsCommonMode(UnitMatrix stamp, int first, int end) {
    double conductance = 0;
    double susceptance = 0;
    double largest = 0;
    for (int i = first; i < end; i++) {
      largest = Math.max(largest, stamp.abs(i, i));
      for (int j = first; j < end && stamp.unknown[i] >= 0; j++) {
        conductance += stamp.unknown[j] < 0 ? 0 : stamp.re(i, j);
        susceptance += stamp.unknown[j] < 0 ? 0 : stamp.im(i, j);
      }
    }
    return Math.max(conductance, -susceptance) > LEAK * largest;
  }
}
