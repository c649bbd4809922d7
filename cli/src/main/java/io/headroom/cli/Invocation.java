package io.headroom.cli;

import io.headroom.cli.output.Terminal;
import io.headroom.grid.Inputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One run of a command: its parsed options, and its terminal. */
record Invocation(CommandSpec spec, Terminal terminal) {
  private static final Set<String> OUTPUTS = Set.of("--json", "--csv", "--html", "--trace");

  /** Every path in the options and settings that is not an output, and the feeder's other files. */
  List<Path> inputs() {
    List<Path> inputs = new ArrayList<>();
    for (ArgSpec arg : spec.args()) {
      boolean output = arg instanceof OptionSpec option && OUTPUTS.contains(option.longestName());
      Object value = arg.getValue();
      if (!output && value instanceof Path path) {
        inputs.add(path);
        if (arg.isPositional()) {
          inputs.addAll(Inputs.files(path));
        }
      }
    }
    for (CommandSpec mixin : spec.mixins().values()) {
      if (mixin.userObject() instanceof ConfigOption config) {
        inputs.addAll(config.namedFiles());
      }
    }
    return inputs;
  }
}
