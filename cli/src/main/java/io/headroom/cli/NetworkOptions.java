package io.headroom.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a coordinator or a node binds and secures its port. TLS is set in the settings file. */
final class NetworkOptions implements Overrides.Source {
  @Option(
      names = "--bind",
      paramLabel = "HOST",
      description =
          "The address to bind, where others know this machine by another, as behind NAT.")
  @Nullable String bind;

  @Option(
      names = "--insecure",
      description =
          "Allows addresses other than loopback without TLS. Anyone who reaches the port can then"
              + " read and steer the solve.")
  @Nullable Boolean insecure;

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("network.bind", bind);
    overrides.set("network.insecure", insecure);
  }
}
