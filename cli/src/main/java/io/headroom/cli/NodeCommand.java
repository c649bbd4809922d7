package io.headroom.cli;

import io.headroom.config.Settings;
import io.headroom.engine.Node;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A substation's process. */
@Command(
    name = "node",
    description = {
      "Hosts bus agents at a substation.",
      "It needs no feeder file, may start before the coordinator, and serves solve after solve"
          + " until it is stopped.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom node --join 127.0.0.1:7355 --port 7356",
      "  headroom node --join control.example:7355 --host north.example --port 7355 \\",
      "    --name north --config config/tls.conf",
      "",
      "Exits 5 if it cannot listen, or if the coordinator refuses its version or its name."
    })
final class NodeCommand extends Subcommand implements Overrides.Source {
  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      description = "The coordinator, spelled as in its --listen.")
  @Nullable String join;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The name or address at which others reach this node. Default: 127.0.0.1.")
  @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "This node's port. Default: any free one.")
  @Nullable Integer port;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What results and assignments call this node. Default: its HOST:PORT.")
  @Nullable String name;

  @Mixin NetworkOptions network = new NetworkOptions();

  @Option(
      names = "--scs-library",
      paramLabel = "FILE",
      description = "Where SCS is, for solves with --method sdp, if it is not found by itself.")
  @Nullable Path scsLibrary;

  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("node.join", join);
    overrides.set("node.host", host);
    overrides.set("node.port", port);
    overrides.set("node.name", name);
    overrides.set("solve.scs-library", scsLibrary);
  }

  @Override
  int run(Invocation invocation) {
    Settings settings = config.settings(this, network);
    Node node = Node.start(settings, invocation.terminal()::note);
    Runtime.getRuntime().addShutdownHook(new Thread(node::close, "headroom-leave"));
    node.await();
    return Exit.OK;
  }
}
