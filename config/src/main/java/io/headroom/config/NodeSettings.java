package io.headroom.config;

import java.util.Optional;

/**
 * The settings under {@code headroom.node}; {@code headroom/cluster.conf} explains each.
 *
 * @param join the coordinator
 * @param address where the others reach this node; port 0 takes any free one
 * @param name what results and assignments call it, or empty for its address
 */
public record NodeSettings(Optional<Endpoint> join, Endpoint address, Optional<String> name) {
  static NodeSettings read(Section node) {
    String host =
        Endpoint.parse(node.text("host") + ":1")
            .orElseThrow(() -> node.fault("host", "a host name or an address, with no port"))
            .host();
    Optional<String> name = node.optionalText("name").map(String::strip);
    if (name.isPresent() && !name.get().matches("\\P{Cc}{1,100}")) {
      throw node.fault("name", "1 to 100 printable characters");
    }
    return new NodeSettings(
        Endpoint.read(node, "join"),
        new Endpoint(host, node.whole("port", 0, Endpoint.LAST_PORT)),
        name);
  }
}
