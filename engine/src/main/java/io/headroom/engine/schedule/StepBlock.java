package io.headroom.engine.schedule;

import io.headroom.coordinator.SetPoints;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.grid.InputException;
import io.headroom.grid.model.NetworkModel;
import io.headroom.result.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The solves of some steps in a row, each started from the last. A block starts cold, so its
 * answers depend on nothing before it, and a run can resume at any block with the same numbers.
 */
final class StepBlock {
  /** Part of the checkpoint's format. */
  static final int STEPS = 96;

  private final Supplier<HostingSolver> solvers;

  /** The answers that another try would not change: by step, or by {@link #keyOfHarmless}. */
  private final Map<Integer, SetPoints> answers = new TreeMap<>();

  /** A solver with its last optimum: for the steps' own limits, and for eased ones. */
  private final Map<Boolean, HostingSolver> warm = new HashMap<>();

  private boolean grown;

  /** A block that has these answers already. */
  StepBlock(Supplier<HostingSolver> solvers, Map<Integer, SetPoints> known) {
    this.solvers = solvers;
    answers.putAll(known);
    answers.values().removeIf(answer -> !isFinal(answer));
  }

  /** The key of the set points that worsen nothing in a step that is not solved. */
  static int keyOfHarmless(int step) {
    return -1 - step;
  }

  Map<Integer, SetPoints> answers() {
    return answers;
  }

  /** Whether it has answers that it was not given. */
  boolean hasGrown() {
    return grown;
  }

  /**
   * An answer, solved unless it is known.
   *
   * @param collapses whether the step is beyond voltage collapse, which a solve takes for bad input
   */
  SetPoints answer(int key, NetworkModel model, BooleanSupplier collapses) {
    SetPoints answer = answers.get(key);
    if (answer != null) {
      return answer;
    }
    try {
      answer = solve(model, key < 0);
    } catch (InputException e) {
      if (!collapses.getAsBoolean()) {
        throw e;
      }
      int sites = model.study().sites().size();
      answer = SetPoints.idle(Status.INFEASIBLE, String.valueOf(e.getMessage()), sites);
    }
    if (isFinal(answer)) {
      answers.put(key, answer);
      grown = true;
    }
    return answer;
  }

  /** A solve that ran out of time or failed may do better in another run. */
  private static boolean isFinal(SetPoints answer) {
    return answer.status() == Status.SOLVED || answer.status() == Status.INFEASIBLE;
  }

  private SetPoints solve(NetworkModel model, boolean eased) {
    HostingSolver last = warm.remove(eased);
    HostingSolver solver = last != null ? last : solvers.get();
    SetPoints result = solver.solveNext(model);
    if (result.status() == Status.SOLVED) {
      warm.put(eased, solver);
    } else if (last != null) {
      return solve(model, eased);
    }
    return result;
  }
}
