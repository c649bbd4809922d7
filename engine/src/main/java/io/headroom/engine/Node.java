package io.headroom.engine;

import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.engine.host.Kernels;
import io.headroom.engine.host.NodeProcess;
import io.headroom.result.UnavailableException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/**
 * Hosts bus agents for the coordinator at {@code headroom.node.join}. It needs no feeder, may start
 * before the coordinator, and joins again by itself each time that one comes back.
 */
public final class Node implements AutoCloseable {
  private final NodeProcess process;
  private final CompletableFuture<Void> served;

  private Node(NodeProcess process) {
    this.process = process;
    this.served =
        CompletableFuture.runAsync(
            process::serve, task -> new Thread(task, "headroom-node").start());
  }

  /**
   * Starts a node in the background.
   *
   * @param notices gets a line of text, on any thread, when the node joins, waits or leaves
   * @throws SettingsException where the addresses or the certificates cannot be used
   */
  public static Node start(Settings settings, Consumer<String> notices) {
    return new Node(
        new NodeProcess(settings, rule -> Kernels.of(rule, settings.solver()), notices));
  }

  /**
   * Blocks until the node is closed.
   *
   * @throws UnavailableException where it cannot listen, or a coordinator refuses it
   */
  public void await() {
    try {
      served.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Takes leave of the coordinator, which moves this node's agents at once, and stops. */
  @Override
  public void close() {
    process.stop();
    served.handle((done, failure) -> true).join();
  }
}
