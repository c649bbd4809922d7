package io.headroom.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a process is reached.
 *
 * @param host a name or an address; an IPv6 address stands in brackets
 * @param port the TCP port
 */
public record Endpoint(String host, int port) {
  static final int LAST_PORT = 65535;

  static Optional<Endpoint> read(Section section, String key) {
    if (!section.has(key)) {
      return Optional.empty();
    }
    return Optional.of(
        parse(section.text(key))
            .orElseThrow(() -> section.fault(key, "HOST:PORT, such as 127.0.0.1:7355")));
  }

  static Optional<Endpoint> parse(String text) {
    try {
      URI uri = new URI("tcp://" + text);
      return text.equals(uri.getHost() + ":" + uri.getPort())
              && uri.getPort() > 0
              && uri.getPort() <= LAST_PORT
          ? Optional.of(new Endpoint(uri.getHost().toLowerCase(Locale.ROOT), uri.getPort()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** As HOST:PORT. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
