package io.headroom.engine.host;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.jspecify.annotations.Nullable;

/**
 * An actor system with no networking, which starts in the background. All who need one at the same
 * time share it, and the last to release it stops it.
 */
public final class LocalSystem {
  private static @Nullable LocalSystem shared;

  private final CompletableFuture<ActorSystem<?>> system =
      CompletableFuture.supplyAsync(LocalSystem::create, LocalSystem::background);
  private int users;

  private LocalSystem() {}

  /** The running one, or else a new one. The caller must release it once. */
  public static synchronized LocalSystem acquire() {
    if (shared == null || shared.users == 0 || shared.failed()) {
      shared = new LocalSystem();
    }
    shared.users++;
    return shared;
  }

  /** The actor system, once it has started. */
  public ActorSystem<?> get() {
    try {
      return system.join();
    } catch (CompletionException e) {
      throw new IllegalStateException("the actor system did not start", e.getCause());
    }
  }

  /** Ends one use. The threads are daemons, so nobody has to wait for them to stop. */
  public void release() {
    synchronized (LocalSystem.class) {
      if (--users == 0) {
        var unused = system.thenAccept(ActorSystem::terminate);
      }
    }
  }

  /** It stops by itself when the heap runs out. */
  private boolean failed() {
    return system.isCompletedExceptionally()
        || (system.isDone() && system.join().whenTerminated().isCompleted());
  }

  private static void background(Runnable task) {
    Thread thread = new Thread(task, "headroom-start");
    thread.setDaemon(true);
    thread.start();
  }

  private static ActorSystem<?> create() {
    return Adapter.toTyped(
        org.apache.pekko.actor.ActorSystem.create(
            "headroom", LocalConfig.CONFIG, LocalConfig.UNCHECKED));
  }
}
