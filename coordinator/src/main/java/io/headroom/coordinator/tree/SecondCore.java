package io.headroom.coordinator.tree;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares two tasks with one helper thread. Half a sweep takes little longer than waking a pool's
 * thread does, so the helper spins for a moment before it sleeps, and the caller takes back a task
 * that has not been started.
 */
final class SecondCore {
  private static final long SPIN_NANOS = 200_000;
  private static final AtomicReference<@Nullable Runnable> OFFERED = new AtomicReference<>();
  private static final Thread HELPER = new Thread(SecondCore::help, "headroom-second-core");

  static {
    HELPER.setDaemon(true);
    if (Runtime.getRuntime().availableProcessors() > 1) {
      HELPER.start();
    }
  }

  private SecondCore() {}

  /** Returns when both have run. */
  static void both(Runnable first, Runnable second) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    Runnable job =
        () -> {
          try {
            second.run();
            done.complete(true);
          } catch (RuntimeException | Error e) {
            done.completeExceptionally(e);
          }
        };
    boolean offered = OFFERED.compareAndSet(null, job);
    LockSupport.unpark(HELPER);
    first.run();
    if (!offered || OFFERED.compareAndSet(job, null)) {
      second.run();
      return;
    }
    for (long since = System.nanoTime();
        !done.isDone() && System.nanoTime() - since < SPIN_NANOS; ) {
      Thread.onSpinWait();
    }
    done.join();
  }

  private static void help() {
    for (long idleSince = System.nanoTime(); ; ) {
      Runnable job = OFFERED.get() == null ? null : OFFERED.getAndSet(null);
      if (job != null) {
        job.run();
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }
}
