package io.headroom.coordinator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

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

  /** Starts the work. The supplier waits for its result, and throws what the work threw. */
  public static <T> Supplier<T> start(Supplier<T> work) {
    CompletableFuture<T> future = CompletableFuture.supplyAsync(work, THREADS);
    return () -> {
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
