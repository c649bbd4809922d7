package io.headroom.coordinator.bound;

import io.headroom.coordinator.formulation.Deadline;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/** What the searches of one certificate share: when to stop, whom to tell, and the cores. */
final class Effort {
  final Deadline deadline;

  /** Whether a search may use all cores. */
  final boolean parallel;

  private final Runnable progress;
  private final Thread caller;
  private final AtomicLong solves;

  /** For searches that this thread leads. */
  Effort(Deadline deadline, Runnable progress) {
    this(deadline, true, progress, Thread.currentThread(), new AtomicLong());
  }

  private Effort(
      Deadline deadline, boolean parallel, Runnable progress, Thread caller, AtomicLong solves) {
    this.deadline = deadline;
    this.parallel = parallel;
    this.progress = progress;
    this.caller = caller;
    this.solves = solves;
  }

  /** For a search that runs beside others, and so keeps to its thread and reports nothing. */
  Effort aside() {
    return new Effort(deadline, false, () -> {}, caller, solves);
  }

  boolean isOver() {
    if (caller.isInterrupted()) {
      throw new CancellationException("the solve was interrupted");
    }
    return deadline.passed();
  }

  void countSolve() {
    solves.incrementAndGet();
  }

  long solves() {
    return solves.get();
  }

  void report() {
    progress.run();
  }
}
