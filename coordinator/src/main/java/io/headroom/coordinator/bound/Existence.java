package io.headroom.coordinator.bound;

import static io.headroom.coordinator.cone.ConeProgram.L;
import static io.headroom.coordinator.cone.ConeProgram.WIDTH;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds a dispatch that keeps the limits, or proves that there is none. The search is for the least
 * current, which gives a relaxation no reason to invent any, and leads away from voltage collapse.
 */
public final class Existence {
  /** Unless told to be thorough, it gives up after convex solves of this many nodes in all. */
  private static final int BRIEF_NODES = 50_000;

  private static final int REGIONS_A_TURN = 8;

  private static final Certificate UNDECIDED =
      new Certificate(Double.POSITIVE_INFINITY, Optional.empty());

  private final ConeProgram program;
  private final Certificate.Progress progress;
  private final Effort effort;

  private Existence(ConeProgram program, Deadline deadline, Certificate.Progress progress) {
    this.program = program;
    this.progress = progress;
    effort = new Effort(deadline, this::report);
  }

  /**
   * A bound of minus infinity, or a dispatch, or neither where the search gave up.
   *
   * @param thorough whether to go on until the deadline
   */
  public static Certificate decide(
      ConeProgram program,
      Formulation formulation,
      boolean thorough,
      Deadline deadline,
      Certificate.Progress progress) {
    return deadline.passed()
        ? UNDECIDED
        : new Existence(program, deadline, progress)
            .decide(formulation, thorough ? Long.MAX_VALUE : BRIEF_NODES);
  }

  private Certificate decide(Formulation formulation, long mostNodes) {
    WidenedLimits limits = new WidenedLimits(program);
    Subtree.Whole whole = new Subtree.Whole(program.tree, limits.rowTolerance, leastCurrent());
    List<BranchAndBound> due = new ArrayList<>();
    for (int k = 0; k < program.tree.size; k = whole.end[k]) {
      Subtree part = whole.belowSource(k);
      due.add(new BranchAndBound(part, limits.box(part), Double.NEGATIVE_INFINITY, 0, effort));
    }
    double[] x = new double[program.variables()];
    boolean found = true;
    for (long nodes = 0; !due.isEmpty(); ) {
      if (due.stream().anyMatch(search -> search.bound() == Double.NEGATIVE_INFINITY)) {
        return new Certificate(Double.NEGATIVE_INFINITY, Optional.empty());
      }
      if (nodes >= mostNodes || effort.isOver()) {
        return UNDECIDED;
      }
      BranchAndBound search = due.remove(0);
      search.branch(0);
      search.branch(search.optimum().isPresent() ? 0 : REGIONS_A_TURN);
      nodes += (long) REGIONS_A_TURN * search.part.tree.size;
      if (search.optimum().isPresent()) {
        search.part.writeBack(search.optimum().get(), x, program.tree);
      } else if (search.isOpen() || search.bound() == Double.NEGATIVE_INFINITY) {
        due.add(search);
      } else {
        found = false;
      }
    }
    return new Certificate(
        Double.POSITIVE_INFINITY,
        found
            ? Optional.of(Candidate.rounded(formulation, x)).filter(Candidate::keepsLimits)
            : Optional.empty());
  }

  private double[] leastCurrent() {
    double[] gain = new double[program.variables()];
    for (int k = 0; k < program.tree.size; k++) {
      gain[WIDTH * k + L] = -program.scales.impedance[k];
    }
    return gain;
  }

  private void report() {
    progress.reached(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, effort.solves());
  }
}
