package io.headroom.cli.node;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.NetworkOptions;
import io.headroom.cli.options.Setting;
import io.headroom.cli.options.Subcommand;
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
public final class NodeCommand extends Subcommand {
  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      description = "The coordinator, spelled as in its --listen.")
  @Setting("node.join")
  @Nullable String join;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The name or address at which others reach this node. Default: 127.0.0.1.")
  @Setting("node.host")
  @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "This node's port. Default: any free one.")
  @Setting("node.port")
  @Nullable Integer port;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What results and assignments call this node. Default: its HOST:PORT.")
  @Setting("node.name")
  @Nullable String name;

  @Mixin NetworkOptions network = new NetworkOptions();

  @Option(
      names = "--scs-library",
      paramLabel = "FILE",
      description = "Where SCS is, for solves with --method sdp, if it is not found by itself.")
  @Setting("solve.scs-library")
  @Nullable Path scsLibrary;

  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public int run(Invocation invocation) {
    Settings settings = invocation.settings();
    Node node = Node.start(settings, invocation.terminal()::note);
    Runtime.getRuntime().addShutdownHook(new Thread(node::close, "headroom-leave"));
    node.await();
    return Exit.OK;
  }
}
