package io.headroom.coordinator.bound;

import static io.headroom.coordinator.bound.Box.SPAN;
import static io.headroom.coordinator.cone.ConeProgram.V;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lowers one search's bound in rounds, by branching and by block cuts. Neither suits every network,
 * so each round gives both about the same work. Where the blocks on a busbar each gain by another
 * voltage there, it slices that voltage's range, and goes on in each slice with prices of its own.
 */
final class Tightening {
  /** Each round has this many times the regions of the last. */
  static final int GROWTH = 4;

  private static final int FIRST_ROUND = 8;

  /** The slice around the best point reaches this share of the range to each side. */
  private static final double INNER_SLICE = 1.0 / 6;

  /** A slice is sliced again only if its excess is under this share of that before. */
  private static final double WORTH_SLICING = 0.8;

  final BranchAndBound search;

  private final Effort effort;
  private final List<Tightening> slices = new ArrayList<>();
  private double[] known;
  private Optional<LocalPoint> priced = Optional.empty();
  private @Nullable BlockCuts cuts;
  private double sliceableExcess = Double.POSITIVE_INFINITY;
  private long regions = FIRST_ROUND;

  /** The known point is the one that the search's floor was set from. */
  Tightening(BranchAndBound search, double[] known, Effort effort) {
    this.search = search;
    this.known = known;
    this.effort = effort;
  }

  /** One more round. */
  void advance() {
    if (!slices.isEmpty()) {
      advanceHighestSlice();
      return;
    }
    // A new slice has its blocks already, and is there for their sake.
    if (cuts == null || regions > FIRST_ROUND) {
      search.branch(regions);
    }
    regions *= GROWTH;
    if (search.isOpen() && !effort.isOver()) {
      cutBlocks();
    }
  }

  /** Goes on through the round of this many regions. */
  void advanceTo(long most) {
    for (long round = FIRST_ROUND; round <= most && search.isOpen(); round *= GROWTH) {
      if (!effort.isOver()) {
        advance();
      }
    }
  }

  private void cutBlocks() {
    Relaxation relaxed = search.root().relaxed().orElseThrow();
    if (cuts == null) {
      cuts = new BlockCuts(search, Blocks.choose(relaxed, search.margin()), effort);
    }
    if (!cuts.areDue()) {
      return;
    }
    priced =
        LocalPoint.near(search.part, search.optimum().orElse(known), effort.deadline)
            .or(() -> LocalPoint.near(search.part, relaxed.x(), effort.deadline))
            .or(() -> priced);
    if (priced.isPresent()) {
      known = priced.get().x();
      double before = search.bound() - search.floor();
      double left = cuts.renew(priced.get(), regions) - search.floor();
      if (search.isOpen() && !effort.isOver() && left <= before) {
        considerSlices(cuts, left, left > before / 2);
      }
    }
  }

  /** Slices where the blocks' excess is most of the gap, and on one node or not shrinking. */
  private void considerSlices(BlockCuts blocks, double gap, boolean stalled) {
    Map<Integer, Double> excess = blocks.excess();
    double all = excess.values().stream().mapToDouble(Double::doubleValue).sum();
    if (all > gap / 2 && all < sliceableExcess) {
      Map.Entry<Integer, Double> most =
          Collections.max(excess.entrySet(), Map.Entry.comparingByValue());
      if (stalled || most.getValue() > all / 2) {
        slice(most.getKey(), blocks.blocks, all);
      }
    }
    sliceableExcess /= WORTH_SLICING;
  }

  private void slice(int node, List<Blocks.Block> blocks, double excess) {
    Box box = search.root().box();
    int at = SPAN * node + V;
    double middle = box.clamp(at, known[WIDTH * node + V]);
    double reach = INNER_SLICE * box.width(at);
    double[] ends = {
      box.low[at], box.clamp(at, middle - reach), box.clamp(at, middle + reach), box.high[at]
    };
    for (int i = 1; i < ends.length; i++) {
      if (ends[i] > ends[i - 1]) {
        Tightening slice = new Tightening(search.slice(node, ends[i - 1], ends[i]), known, effort);
        slice.cuts = new BlockCuts(slice.search, blocks, effort);
        slice.priced = priced;
        slice.sliceableExcess = WORTH_SLICING * excess;
        slices.add(slice);
      }
    }
  }

  private void advanceHighestSlice() {
    Tightening highest = highestSlice();
    highest.search.raise(search.floor());
    if (highest.search.isOpen()) {
      highest.advance();
      highest.search.optimum().ifPresent(search::offer);
    } else {
      search.raise(highest.search.bound());
    }
    search.cap(highestSlice().search.bound());
  }

  private Tightening highestSlice() {
    return Collections.max(slices, Comparator.comparingDouble(slice -> slice.search.bound()));
  }
}
