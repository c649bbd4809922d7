package io.headroom.coordinator.rounds;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What the coordinator knows of its nodes: which can be used, and how long each has been silent.
 */
final class Roster {
  /** A pause of the coordinator's own looks like silence, so time alone loses no node. */
  private static final int RESENDS_BEFORE_LOSS = 2;

  /** One node. It is awaited from the moment that it owes a reply. */
  static final class Peer {
    final String name;
    boolean alive;

    /** Its agents kept failing or its replies were rejected, so it stays out of this run. */
    boolean barred;

    private long silentSince;
    private long lastContact;
    private int resends;

    private Peer(String name) {
      this.name = name;
    }

    boolean usable() {
      return alive && !barred;
    }

    /** Counts the silence from now. */
    void await(long now) {
      silentSince = now;
      lastContact = now;
      resends = 0;
    }

    void resent(long now) {
      lastContact = now;
      resends++;
    }

    long resendAt(Policy policy) {
      return lastContact + policy.resendAfter();
    }

    boolean overdue(Policy policy, long now) {
      return resends >= RESENDS_BEFORE_LOSS && now - silentSince >= policy.nodeTimeout();
    }
  }

  private final Map<String, Peer> peers = new TreeMap<>();

  Peer get(String name) {
    return peers.computeIfAbsent(name, Peer::new);
  }

  /** The usable node that holds the fewest agents. */
  Optional<Peer> leastLoaded(List<Part> parts) {
    return peers.values().stream()
        .filter(Peer::usable)
        .min(Comparator.comparingInt(peer -> load(peer, parts)));
  }

  private static int load(Peer peer, List<Part> parts) {
    return parts.stream()
        .filter(part -> part.node.equals(peer.name))
        .mapToInt(part -> part.agents.length)
        .sum();
  }
}
