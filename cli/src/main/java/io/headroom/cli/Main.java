package io.headroom.cli;

import io.headroom.cli.connect.ConnectCommand;
import io.headroom.cli.flow.FlowCommand;
import io.headroom.cli.map.MapCommand;
import io.headroom.cli.node.NodeCommand;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.options.Values;
import io.headroom.cli.output.Terminal;
import io.headroom.cli.output.Version;
import io.headroom.cli.risk.RiskCommand;
import io.headroom.cli.schedule.ScheduleCommand;
import io.headroom.cli.simulate.SimulateCommand;
import io.headroom.cli.solve.SolveCommand;
import io.headroom.cli.trials.CompareCommand;
import io.headroom.cli.trials.SweepCommand;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The command line's entry point. */
@Command(
    name = "headroom",
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "",
      "Tells how much PV a feeder can take, where, and what stops more. Every answer is"
          + " verified by an AC power flow.",
      ""
    },
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  headroom solve examples/ieee33.m --pv examples/ieee33-pv.csv",
      "  headroom flow examples/ieee33.m",
      "  headroom solve --help",
      "",
      "Exit codes:",
      "  0  done; a solve converged, and a power flow keeps every limit",
      "  1  out of memory, or a fault in Headroom",
      "  2  bad input or options",
      "  3  infeasible: no dispatch keeps the limits",
      "  4  not converged, or the power flow rejects the dispatch",
      "  5  a solver library or the cluster could not be had"
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "solve",
          "flow",
          "map",
          "connect",
          "risk",
          "schedule",
          "compare",
          "sweep",
          "node",
          "simulate",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help. After a command, show that command's.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    Preload.begin(args);
    Terminal terminal = Terminal.system();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          int exit = Failures.report(failure, terminal);
          // Whoever waits for a thread that ran out of memory would wait for ever.
          if (failure instanceof VirtualMachineError) {
            Runtime.getRuntime().halt(exit);
          }
        });
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::interrupted, "headroom-interrupted"));
    int exit = run(terminal, args);
    terminal.onInterrupt("");
    System.exit(exit);
  }

  /** Runs a command on this terminal and returns its exit code. */
  public static int run(Terminal terminal, String... args) {
    try {
      return dispatch(terminal, withHelpAsOption(args));
    } catch (RuntimeException | Error e) {
      return Failures.report(e, terminal);
    }
  }

  private static int dispatch(Terminal terminal, String[] args) {
    // Reading a command's annotations takes time, so only the one that is named is read.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine root = named ? commandLine(List.of(args[0])) : commandLine();
    ParseResult parsed = root.parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      terminal.print(last.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
      return Exit.OK;
    }
    if (parsed.isVersionHelpRequested()) {
      terminal.print("headroom " + Version.number() + System.lineSeparator());
      return Exit.OK;
    }
    if (last.commandSpec().userObject() instanceof Subcommand command) {
      terminal.knowOptions(last.commandSpec().optionsMap().keySet());
      return command.run(new Invocation(last.commandSpec(), terminal));
    }
    terminal.note(root.getUsageMessage(Ansi.OFF));
    return Exit.BAD_INPUT;
  }

  /** All commands. */
  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> names) {
    CommandLine root = new CommandLine(new Main());
    for (String name : names) {
      CommandLine command = new CommandLine(create(name));
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      root.addSubcommand(name, command);
    }
    return Values.register(root)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "solve" -> new SolveCommand();
      case "flow" -> new FlowCommand();
      case "map" -> new MapCommand();
      case "connect" -> new ConnectCommand();
      case "risk" -> new RiskCommand();
      case "schedule" -> new ScheduleCommand();
      case "compare" -> new CompareCommand();
      case "sweep" -> new SweepCommand();
      case "node" -> new NodeCommand();
      case "simulate" -> new SimulateCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Reads {@code help solve} as {@code --help solve}. */
  private static String[] withHelpAsOption(String[] args) {
    String[] words = args.clone();
    if (words.length > 0 && words[0].equals("help")) {
      words[0] = "--help";
    }
    return words;
  }
}
