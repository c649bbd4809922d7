package io.headroom.coordinator;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a second solve on another core. */
public final class Background {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "headroom-background");
            thread.setDaemon(true);
            return thread;
          });

  private Background() {}

  /**
   * Starts the work. The supplier waits for its result, and throws what the work threw. Where no
   * core was free to begin it, the supplier does the work itself.
   */
  public static <T> Supplier<T> start(Supplier<T> work) {
    AtomicReference<@Nullable Runnable> waiting = new AtomicReference<>();
    CompletableFuture<T> future = CompletableFuture.supplyAsync(work, waiting::set);
    Runnable claim = () -> Optional.ofNullable(waiting.getAndSet(null)).ifPresent(Runnable::run);
    THREADS.execute(claim);
    return () -> {
      claim.run();
      try {
        return future.join();
      } catch (CompletionException e) {
        // Running out of memory must reach the user as just that.
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e;
      }
    };
  }
}
