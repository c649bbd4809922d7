package io.headroom.bench;

import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The yardstick of the cold start: it starts an actor system and stops it. */
public final class BareActorSystem {
  private BareActorSystem() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "bare");
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }
}
