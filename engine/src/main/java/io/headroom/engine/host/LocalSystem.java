package io.headroom.engine.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;

/** An actor system with no networking, which starts in the background. */
public final class LocalSystem {
  private final CompletableFuture<ActorSystem<?>> system =
      CompletableFuture.supplyAsync(LocalSystem::create, LocalSystem::background);

  /** The actor system, once it has started. */
  public ActorSystem<?> get() {
    try {
      return system.join();
    } catch (CompletionException e) {
      throw new IllegalStateException("the actor system did not start", e.getCause());
    }
  }

  /** Stops the actor system. Its threads are daemons, so nobody has to wait for that. */
  public void stop() {
    var unused = system.thenAccept(ActorSystem::terminate);
  }

  private static void background(Runnable task) {
    Thread thread = new Thread(task, "headroom-start");
    thread.setDaemon(true);
    thread.start();
  }

  private static ActorSystem<?> create() {
    ClassLoader loader = new WithoutNetworking();
    Config config =
        ConfigFactory.parseResources(loader, "headroom/pekko-local.conf")
            .withFallback(ConfigFactory.defaultReference(loader));
    return Adapter.toTyped(org.apache.pekko.actor.ActorSystem.create("headroom", config, loader));
  }

  /** Hides the defaults of Pekko's network modules, most of the text that a start would parse. */
  private static final class WithoutNetworking extends ClassLoader {
    private static final List<String> HIDDEN =
        List.of(
            "pekko-remote",
            "pekko-cluster",
            "pekko-stream",
            "pekko-distributed-data",
            "pekko-coordination",
            "ssl-config");

    WithoutNetworking() {
      super(LocalSystem.class.getClassLoader());
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      List<URL> found = Collections.list(super.getResources(name));
      found.removeIf(WithoutNetworking::hidden);
      return Collections.enumeration(found);
    }

    private static boolean hidden(URL resource) {
      String path = resource.getPath();
      int end = path.lastIndexOf(".jar!");
      String jar = end < 0 ? "" : path.substring(path.lastIndexOf('/', end) + 1, end);
      return HIDDEN.stream().anyMatch(jar::contains);
    }
  }
}
