package io.headroom.protocol;

/** What an actor of the protocol receives: an {@link Envelope}, or a private message of its own. */
public interface Mail {}
