package io.headroom.coordinator.rounds;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The nodes of one run, and the parts that each holds. */
final class Roster {
  private final List<Part> parts;
  private final Policy policy;
  private final Map<String, Peer> peers = new TreeMap<>();

  Roster(List<Part> parts, Policy policy) {
    this.parts = parts;
    this.policy = policy;
  }

  Peer get(String name) {
    Peer peer = peers.get(name);
    if (peer == null) {
      peer = new Peer(name, policy);
      peers.put(name, peer);
    }
    return peer;
  }

  /** The nodes that have yet to answer this round. */
  Set<Peer> owing(long round) {
    Set<Peer> owing = new LinkedHashSet<>();
    for (Part part : parts) {
      if (part.answered < round) {
        owing.add(get(part.node));
      }
    }
    return owing;
  }

  /** How many nodes hold agents. */
  int holders() {
    return owing(Long.MAX_VALUE).size();
  }

  /** The most rounds that a part has missed, if this round goes on without it. */
  long staleness(long round) {
    return parts.stream().mapToLong(part -> round - part.answered).max().orElse(0);
  }

  boolean anyUsable() {
    for (Peer peer : peers.values()) {
      if (peer.usable()) {
        return true;
      }
    }
    return false;
  }

  /** The usable node that holds the fewest agents. */
  Optional<Peer> leastLoaded() {
    return peers.values().stream().filter(Peer::usable).min(Comparator.comparingInt(this::load));
  }

  private int load(Peer peer) {
    return parts.stream()
        .filter(part -> part.node.equals(peer.name))
        .mapToInt(part -> part.agents.length)
        .sum();
  }
}
