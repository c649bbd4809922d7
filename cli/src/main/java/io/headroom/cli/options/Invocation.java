package io.headroom.cli.options;

import io.headroom.cli.output.Terminal;
import io.headroom.config.Settings;
import io.headroom.grid.Inputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One run of a command: its parsed options, and its terminal. */
public record Invocation(CommandSpec spec, Terminal terminal) {
  private static final Set<String> OUTPUTS =
      Set.of("--json", "--csv", "--html", "--geojson", "--trace");

  /** The settings of the command's {@link ConfigOption}, with the options laid over them. */
  public Settings settings() {
    return config().orElseThrow().settings(spec.options());
  }

  /** The paths in the options that are no outputs, the feeder's first. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (ArgSpec arg : spec.args()) {
      boolean output = arg instanceof OptionSpec option && OUTPUTS.contains(option.longestName());
      Object value = arg.getValue();
      if (!output && value instanceof Path path) {
        files.add(arg.isPositional() ? 0 : files.size(), path);
      }
    }
    return files;
  }

  /** All other files that may be read: those that the feeder's file and the settings name. */
  List<Path> furtherInputs() {
    List<Path> inputs = new ArrayList<>(Inputs.files(files().get(0)));
    config().ifPresent(config -> inputs.addAll(config.namedFiles()));
    return inputs;
  }

  private Optional<ConfigOption> config() {
    return spec.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(ConfigOption.class::isInstance)
        .map(ConfigOption.class::cast)
        .findAny();
  }
}
