package io.headroom.grid.models;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.circuit.Partition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds whether a balanced feeder needs more than a tree. */
final class Loops {
  private Loops() {}

  /**
   * Whether the buses with supply form a tree below each source. Parallel branches count as one,
   * unless their phase shifts differ.
   */
  static boolean areAbsent(Feeder feeder) {
    int upstream = feeder.buses().size();
    Partition joined = new Partition(upstream + 1);
    feeder.sources().forEach(source -> joined.join(source.bus(), upstream));
    List<Branch> closers = new ArrayList<>();
    boolean[] spans = new boolean[feeder.branches().size()];
    for (int b = 0; b < spans.length; b++) {
      Branch branch = feeder.branches().get(b);
      spans[b] = !joined.together(branch.from().bus(), branch.to().bus());
      joined.join(branch.from().bus(), branch.to().bus());
      if (!spans[b]) {
        closers.add(branch);
      }
    }
    closers.removeIf(branch -> !joined.together(branch.from().bus(), upstream));
    if (closers.isEmpty()) {
      return true;
    }
    Map<Long, Branch> tree = new HashMap<>();
    for (int b = 0; b < spans.length; b++) {
      if (spans[b]) {
        tree.put(ends(feeder.branches().get(b)), feeder.branches().get(b));
      }
    }
    return closers.stream().allMatch(branch -> sameShift(branch, tree.get(ends(branch))));
  }

  private static long ends(Branch branch) {
    int from = branch.from().bus();
    int to = branch.to().bus();
    return (long) Math.min(from, to) << Integer.SIZE | Math.max(from, to);
  }

  private static boolean sameShift(Branch branch, @Nullable Branch beside) {
    if (beside == null) {
      return false;
    }
    int sign = branch.from().bus() == beside.from().bus() ? 1 : -1;
    return Math.abs(Math.IEEEremainder(branch.shiftDegree() - sign * beside.shiftDegree(), 360))
        < 1e-9;
  }
}
