package io.headroom.grid.read.opendss.model;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.circuit.Terminal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;

/**
 * Takes opened conductors out of a block. Each keeps its place, on ground and with no current, so
 * that phases and controls count as before.
 */
final class OpenConductors {
  /** Below this a line is a switch: its charging is nothing, and its admittance would drown it. */
  private static final double SWITCH_OHMS = 0.01;

  private OpenConductors() {}

  static Block apply(Element element, Block block) {
    BitSet open = new BitSet();
    for (int t = 0; t < block.terminals().size(); t++) {
      for (int c = 0; c < block.terminals().get(t).nodes().size(); c++) {
        open.set(block.firstConductor(t) + c, element.isOpen(t, c));
      }
    }
    Optional<ComplexMatrix> ohms = block.series().map(Block.Series::ohms);
    if (ohms.isPresent() && ohms.get().get(0, 0).abs() < SWITCH_OHMS) {
      return ofSwitch(block, ohms.get(), open);
    }
    ComplexMatrix whole =
        ohms.map(z -> Matrices.sum(block.admittance(), Matrices.between(Matrices.inverse(z))))
            .orElse(block.admittance());
    Optional<Block.Adjustment> adjustment =
        block
            .adjustment()
            .map(
                closed ->
                    new Block.Adjustment(
                        closed.settings(), closed.admittance().andThen(y -> reduced(y, open))));
    return rebuilt(block, open, reduced(whole, open), Optional.empty(), adjustment);
  }

  private static Block ofSwitch(Block block, ComplexMatrix ohms, BitSet open) {
    int n = ohms.size();
    for (int c = 0; c < n; c++) {
      boolean cut = open.get(c) || open.get(n + c);
      open.set(c, cut);
      open.set(n + c, cut);
    }
    ComplexMatrix apart =
        ComplexMatrix.of(
            n, (i, j) -> open.get(i) || open.get(j) ? new Complex(i == j ? 1 : 0) : ohms.get(i, j));
    ComplexMatrix charging =
        ComplexMatrix.of(
            2 * n,
            (i, j) -> open.get(i) || open.get(j) ? Complex.ZERO : block.admittance().get(i, j));
    Optional<Block.Series> series =
        open.cardinality() == 2 * n ? Optional.empty() : Optional.of(Block.Series.of(apart));
    return rebuilt(block, open, charging, series, Optional.empty());
  }

  private static ComplexMatrix reduced(ComplexMatrix closed, BitSet open) {
    ComplexMatrix y = closed;
    for (int k = open.nextSetBit(0); k >= 0; k = open.nextSetBit(k + 1)) {
      y = Matrices.eliminated(y, k);
    }
    return y;
  }

  /** A terminal with nothing left on it moves to a bus that is still reached. */
  private static Block rebuilt(
      Block block,
      BitSet open,
      ComplexMatrix admittance,
      Optional<Block.Series> series,
      Optional<Block.Adjustment> adjustment) {
    List<Terminal> terminals = new ArrayList<>();
    for (Terminal terminal : block.terminals()) {
      int first = block.firstConductor(terminals.size());
      List<Integer> nodes = new ArrayList<>(terminal.nodes());
      for (int c = 0; c < nodes.size(); c++) {
        nodes.set(c, open.get(first + c) ? 0 : nodes.get(c));
      }
      terminals.add(new Terminal(terminal.bus(), nodes));
    }
    Predicate<Terminal> live = terminal -> terminal.nodes().stream().anyMatch(node -> node != 0);
    int reached = terminals.stream().filter(live).findFirst().orElse(terminals.get(0)).bus();
    terminals.replaceAll(end -> live.test(end) ? end : new Terminal(reached, end.nodes()));
    boolean joins = terminals.stream().anyMatch(terminal -> terminal.bus() != reached);
    return new Block(
        block.id(),
        joins ? block.kind() : Block.Kind.SHUNT,
        terminals,
        block.phases(),
        joins ? block.ratedAmps() : List.of(),
        admittance,
        series,
        adjustment);
  }
}
