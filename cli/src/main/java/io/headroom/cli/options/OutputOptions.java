package io.headroom.cli.options;

import io.headroom.cli.output.Destinations;
import io.headroom.cli.output.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the results go. */
public final class OutputOptions {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Writes the whole result as JSON. Here and below, - is standard output.")
  @Nullable Path json;

  @Option(names = "--csv", paramLabel = "FILE", description = "Writes the main table as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Writes a report as one page that works offline.")
  @Nullable Path html;

  /**
   * Checks the outputs' places; call it before the work starts.
   *
   * @param moreInputs files that are read, but are not options of type {@code Path}
   */
  public Outputs claim(Invocation invocation, Path... moreInputs) {
    List<Path> files = invocation.files();
    files.addAll(List.of(moreInputs));
    List<Path> inputs = invocation.furtherInputs();
    inputs.addAll(0, files);
    Destinations places = new Destinations(invocation.terminal(), inputs);
    return new Outputs(
        invocation.terminal(),
        places,
        files,
        Optional.ofNullable(json).map(path -> places.claim("--json", path)),
        Optional.ofNullable(csv).map(path -> places.claim("--csv", path)),
        Optional.ofNullable(html).map(path -> places.claim("--html", path)),
        Optional.empty());
  }
}
