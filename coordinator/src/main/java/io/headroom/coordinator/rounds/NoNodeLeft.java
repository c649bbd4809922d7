package io.headroom.coordinator.rounds;

import io.headroom.result.UnavailableException;

/** The cause of an {@link UnavailableException} that the nodes gave rise to, not a library. */
public final class NoNodeLeft extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private NoNodeLeft(String why) {
    super(why);
  }

  static UnavailableException because(String why, String advice) {
    return new UnavailableException("no node is left: " + why + advice, new NoNodeLeft(why));
  }
}
