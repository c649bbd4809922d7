package io.headroom.coordinator.tree;

import io.headroom.coordinator.cone.TreeProgram;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The order in which the tree is swept.
 *
 * <p>A large tree is cut at its middle node. The nodes above that one, and their children, are the
 * trunk; without it, no node of one half touches a node of the other, so each core sweeps a half.
 * The cut depends on the tree alone, and so the sums do not depend on who sweeps what, or when.
 */
final class Sweeps {
  /** Below this, handing half a sweep over costs more than it saves. */
  private static final int LEAST_SHARED = 4000;

  /** The positions from one up to, and without, another. */
  record Span(int from, int to) {}

  /**
   * Nodes to sweep, parents first, and the nodes, rows, units and ranges whose other work goes with
   * them. The trunk has none of that.
   *
   * @param linear the linear inequalities among them
   */
  record Part(int[] order, Span nodes, Span rows, Span units, Span ranges, Span[] linear) {}

  /** Everything at once, for work that is not worth sharing. It has no order. */
  final Part whole;

  private final Part trunk;
  private final Part first;
  private final Part second;
  private final Tally own = new Tally();

  Sweeps(TreeProgram program, Inequalities layout) {
    this(program, layout, LEAST_SHARED);
  }

  Sweeps(TreeProgram program, Inequalities layout, int leastShared) {
    int size = program.size;
    int middle = size < leastShared ? size : size / 2;
    boolean[] above = new boolean[program.nodes];
    for (int k = middle; k < size; k = program.parent[k]) {
      above[program.parent[k]] = true;
    }
    // Two halves may hang on one source, whose sums they would both write.
    Arrays.fill(above, size, program.nodes, middle < size);
    int units = (int) program.units.stream().filter(unit -> unit.node() < middle).count();
    Span none = new Span(0, 0);
    whole = part(layout, new int[0], new Span(0, size), new Span(0, program.units.size()));
    trunk = part(layout, nodes(program, above, true, 0, size), none, none);
    first =
        part(
            layout,
            nodes(program, above, false, 0, middle),
            new Span(0, middle),
            new Span(0, units));
    second =
        part(
            layout,
            nodes(program, above, false, middle, size),
            new Span(middle, size),
            new Span(units, program.units.size()));
  }

  /** Whether the sweeps use a second core. */
  boolean shared() {
    return second.nodes.from < second.nodes.to;
  }

  /** From the leaves to the sources. The tally holds until the next sweep. */
  Tally up(BiConsumer<Part, Tally> sweep) {
    return shared()
        ? halves(sweep).plus(over(trunk, sweep, new Tally()))
        : over(first, sweep, own.cleared());
  }

  /** From the sources to the leaves. */
  Tally down(BiConsumer<Part, Tally> sweep) {
    return shared()
        ? over(trunk, sweep, new Tally()).plus(halves(sweep))
        : over(first, sweep, own.cleared());
  }

  /** Each core makes its own tally, so that the two share no cache line. */
  private Tally halves(BiConsumer<Part, Tally> sweep) {
    Tally[] found = new Tally[2];
    SecondCore.both(
        () -> found[0] = over(first, sweep, new Tally()),
        () -> found[1] = over(second, sweep, new Tally()));
    return found[0].plus(found[1]);
  }

  private static Tally over(Part part, BiConsumer<Part, Tally> sweep, Tally tally) {
    sweep.accept(part, tally);
    return tally;
  }

  private static Part part(Inequalities layout, int[] order, Span nodes, Span units) {
    Span rows = new Span(layout.firstRow[nodes.from], layout.firstRow[nodes.to]);
    Span ranges = new Span(layout.firstRange[units.from], layout.firstRange[units.to]);
    Span[] linear =
        nodes.to - nodes.from == layout.size
            ? new Span[] {new Span(layout.lowAt, layout.count)}
            : new Span[] {
              shifted(nodes, layout.lowAt),
              shifted(nodes, layout.highAt),
              shifted(rows, layout.rowAt),
              shifted(ranges, layout.rangeAt)
            };
    return new Part(order, nodes, rows, units, ranges, linear);
  }

  private static Span shifted(Span span, int by) {
    return new Span(span.from + by, span.to + by);
  }

  private static int[] nodes(
      TreeProgram program, boolean[] above, boolean trunk, int from, int to) {
    int[] nodes = new int[to - from];
    int count = 0;
    for (int k = from; k < to; k++) {
      if (above[program.parent[k]] == trunk) {
        nodes[count++] = k;
      }
    }
    return Arrays.copyOf(nodes, count);
  }
}
