package io.headroom.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a coordinator or a node binds and secures its port. TLS is set in the settings file. */
public final class NetworkOptions {
  @Option(
      names = "--bind",
      paramLabel = "HOST",
      description =
          "The address to bind, where others know this machine by another, as behind NAT.")
  @Setting("network.bind")
  @Nullable String bind;

  @Option(
      names = "--insecure",
      description =
          "Allows addresses other than loopback without TLS. Anyone who reaches the port can then"
              + " read and steer the solve.")
  @Setting("network.insecure")
  @Nullable Boolean insecure;
}
