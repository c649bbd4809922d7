package io.headroom.cli.options;

import io.headroom.cli.output.Outputs;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the results of a command go that can also be shown in a GIS. */
public final class GeoOutputOptions {
  @Mixin OutputOptions common = new OutputOptions();

  @Option(
      names = "--geojson",
      paramLabel = "FILE",
      description = "Writes a point for each bus and a line for each branch, for a GIS.")
  @Nullable Path geoJson;

  /** Checks the outputs' places, as {@link OutputOptions#claim} does. */
  public Outputs claim(Invocation invocation, Path... moreInputs) {
    return common.claim(invocation, moreInputs).withGeoJson(geoJson);
  }
}
