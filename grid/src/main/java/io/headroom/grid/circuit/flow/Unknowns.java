package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.CurrentSource;
import io.headroom.grid.circuit.Terminal;
import io.headroom.grid.circuit.VoltageHolder;
import io.headroom.grid.circuit.VoltageSource;
import io.headroom.grid.circuit.sparse.Pattern;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What no load, tap or site changes in a circuit's equations: the unknowns, and where the matrix
 * and its factors have entries. The unknowns are complex and in per unit, on 1 MVA and each bus's
 * voltage base: the voltages of the nodes at buses with supply, the currents of sources and of
 * near-zero impedances, and each voltage holder's Mvar. They are numbered bus by bus, from the
 * leaves.
 */
public final class Unknowns {
  /** A series admittance above this many per unit of the feeder's power base is near-infinite. */
  private static final double STIFF_PU = 1e5;

  public final Circuit circuit;
  public final BusTree tree;
  public final Pattern pattern;

  /** The stamps of the circuit's sources. */
  public final List<UnitMatrix> sources;

  /** The positions, among the circuit's blocks, of those that are closed and have supply. */
  public final int[] blocks;

  /** The voltage holders with supply, but for those that a source overrules. */
  public final List<Holder> holders;

  /** Each of the circuit's blocks as given; null where it is open or has no supply. */
  final @Nullable UnitMatrix[] stamps;

  final Rows matrix;
  final double[] supply;
  private final double[] baseVolts;
  private final Nodes nodes;
  private final Numbering numbering;
  private final int[] closed;

  /** Lays out the circuit with those of its blocks that are closed. */
  public Unknowns(Circuit circuit, Predicate<Block> isClosed, double baseMva) {
    this.circuit = circuit;
    baseVolts = baseVolts(circuit);
    nodes = new Nodes(circuit);
    sources = circuit.sources().stream().map(source -> UnitMatrix.of(source, baseVolts)).toList();
    List<Block> given = circuit.blocks();
    closed = IntStream.range(0, given.size()).filter(b -> isClosed.test(given.get(b))).toArray();
    List<UnitMatrix> all = new ArrayList<>();
    for (int b : closed) {
      all.add(UnitMatrix.of(given.get(b), baseVolts, STIFF_PU * Math.max(1, baseMva)));
    }
    all.addAll(sources);
    tree =
        new BusTree(
            baseVolts.length,
            all,
            circuit.sources().stream().mapToInt(s -> s.at().bus()).toArray());
    stamps = new UnitMatrix[given.size()];
    List<UnitMatrix> live = new ArrayList<>(sources);
    for (int i = 0; i < closed.length; i++) {
      if (tree.supplies(all.get(i).terminals.get(0).bus())) {
        stamps[closed[i]] = all.get(i);
        live.add(all.get(i));
      }
    }
    blocks = Arrays.stream(closed).filter(b -> stamps[b] != null).toArray();
    List<VoltageHolder> holding = circuit.holders().stream().filter(this::canHold).toList();
    numbering = new Numbering(nodes, tree, live, holding);
    holders =
        IntStream.range(0, holding.size())
            .mapToObj(h -> new Holder(this, holding.get(h), numbering.ofHolder[h]))
            .toList();
    Rows.Builder entries = new Rows.Builder();
    live.forEach(stamp -> stamp.addTo(entries, 1));
    matrix = entries.build(size(), size());
    pattern = new Pattern(numbering.pivotRow, matrix, portPlaces());
    supply = supply();
  }

  /** The number of unknowns. */
  public int size() {
    return numbering.busOf.length;
  }

  /** The bus that an unknown belongs to. A current's is that at its end far from the source. */
  public int bus(int unknown) {
    return numbering.busOf[unknown];
  }

  /** The first of a bus's unknowns. */
  public int first(int bus) {
    return numbering.firstOf[bus];
  }

  /** The end of a bus's unknowns: one more than the last. */
  public int end(int bus) {
    return numbering.endOf[bus];
  }

  /** The unknown of a node's voltage; −1 for ground, no such node, or a bus with no supply. */
  public int unknown(int bus, int node) {
    int index = nodes.index(bus, node);
    return index < 0 ? -1 : numbering.ofNode[index];
  }

  /** A bus's node numbers in rising order, without ground. Nothing may write to the array. */
  public int[] nodes(int bus) {
    return nodes.numbers[bus];
  }

  /** The volts of 1 p.u. at a bus. */
  public double baseVolts(int bus) {
    return baseVolts[bus];
  }

  /** The position of the block that joins a bus to its parent in the tree; −1 if there is none. */
  public int link(int bus) {
    return tree.link[bus] >= 0 && tree.link[bus] < closed.length ? closed[tree.link[bus]] : -1;
  }

  /** Whether one of the circuit's blocks is closed and has supply. */
  public boolean has(int block) {
    return stamps[block] != null;
  }

  /** The bases, with the first source's voltage where none is known. */
  private static double[] baseVolts(Circuit circuit) {
    double fallback =
        circuit.sources().stream()
            .mapToDouble(source -> source.volts().get(0).abs())
            .filter(volts -> volts > 0)
            .findFirst()
            .orElse(1);
    return circuit.baseVolts().stream().mapToDouble(base -> base > 0 ? base : fallback).toArray();
  }

  private boolean canHold(VoltageHolder holder) {
    int bus = holder.phases().get(0).bus();
    return tree.supplies(bus)
        && circuit.sources().stream()
            .noneMatch(s -> s.at().bus() == bus && s.ohms().largest() == 0);
  }

  /** A port may lie between any two nodes of a bus, and a holder couples its own to its unknown. */
  private Rows portPlaces() {
    Rows.Builder places = new Rows.Builder();
    for (int bus : tree.order) {
      addPlacesWithin(bus, places);
    }
    for (Holder holder : holders) {
      for (int node : nodes(holder.bus())) {
        places.add(holder.unknown, unknown(holder.bus(), node), 0, 0);
        places.add(unknown(holder.bus(), node), holder.unknown, 0, 0);
      }
    }
    return places.build(size(), size());
  }

  private void addPlacesWithin(int bus, Rows.Builder places) {
    for (int one = nodes.first[bus]; one < nodes.first[bus + 1]; one++) {
      for (int other = nodes.first[bus]; other < nodes.first[bus + 1]; other++) {
        places.add(numbering.ofNode[one], numbering.ofNode[other], 0, 0);
      }
    }
  }

  private double[] supply() {
    double[] b = new double[2 * size()];
    for (int s = 0; s < sources.size(); s++) {
      VoltageSource source = circuit.sources().get(s);
      UnitMatrix stamp = sources.get(s);
      for (int i = 0; i < source.volts().size(); i++) {
        Complex volts = source.volts().get(i);
        add(b, stamp.unknown[stamp.conductors + i], volts, -1 / baseVolts[source.at().bus()]);
      }
    }
    for (CurrentSource source : circuit.currentSources()) {
      inject(b, source.at(), source.amps(), 1);
      inject(b, source.back(), source.amps(), -1);
    }
    return b;
  }

  private void inject(double[] b, Terminal at, List<Complex> amps, int sign) {
    for (int i = 0; i < amps.size(); i++) {
      int row = unknown(at.bus(), at.nodes().get(i));
      add(b, row, amps.get(i), sign * baseVolts[at.bus()] / UnitMatrix.BASE_VA);
    }
  }

  private static void add(double[] b, int row, Complex value, double factor) {
    if (row >= 0) {
      b[2 * row] += factor * value.getReal();
      b[2 * row + 1] += factor * value.getImaginary();
    }
  }
}
