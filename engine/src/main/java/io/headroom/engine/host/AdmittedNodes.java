package io.headroom.engine.host;

import io.headroom.coordinator.rounds.Directory;
import io.headroom.protocol.Envelope;
import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.pekko.actor.typed.ActorRef;

/** The nodes that the {@link Admission} has admitted, for solves on other threads to read. */
final class AdmittedNodes implements Directory {
  private final Map<String, ActorRef<Mail>> nodes = new TreeMap<>();
  private final Set<ActorRef<Mail>> coordinators = ConcurrentHashMap.newKeySet();

  @Override
  public synchronized Map<String, ActorRef<Mail>> nodes() {
    return new TreeMap<>(nodes);
  }

  @Override
  public void subscribe(ActorRef<Mail> coordinator) {
    coordinators.add(coordinator);
  }

  @Override
  public void unsubscribe(ActorRef<Mail> coordinator) {
    coordinators.remove(coordinator);
  }

  /** Takes a member's greeting; true where it was not at hand before. */
  synchronized boolean greeted(Envelope hello) {
    boolean fresh = nodes.put(hello.from(), hello.replyTo()) == null;
    coordinators.forEach(coordinator -> coordinator.tell(hello));
    notifyAll();
    return fresh;
  }

  /** Keeps a node from new solves, and with {@code gone} also takes it from those that run. */
  synchronized void withdraw(String name, ActorRef<Mail> node, boolean gone) {
    nodes.remove(name);
    if (gone) {
      Envelope goodbye = new Envelope(name, node, new Message.Goodbye());
      coordinators.forEach(coordinator -> coordinator.tell(goodbye));
    }
  }

  /** The names of the nodes, once they are enough or the time is up. */
  synchronized Set<String> await(Predicate<Set<String>> enough, Duration longest)
      throws InterruptedException {
    long began = System.nanoTime();
    long left = TimeUnit.NANOSECONDS.convert(longest);
    while (!enough.test(nodes.keySet()) && System.nanoTime() - began < left) {
      TimeUnit.NANOSECONDS.timedWait(this, left - (System.nanoTime() - began));
    }
    return nodes().keySet();
  }
}
