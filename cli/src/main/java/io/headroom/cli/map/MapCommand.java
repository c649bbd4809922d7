package io.headroom.cli.map;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.GeoOutputOptions;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.SearchOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.engine.CapacityMap;
import io.headroom.engine.MapOptions;
import io.headroom.grid.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The capacity of each bus alone. It starts no actor system. */
@Command(
    name = "map",
    description = {
      "How much could each bus take on its own?",
      "Raises the power at one bus at a time until the first limit is reached, and names that"
          + " limit. The capacities do not add up. Sites given with --pv count as connected and at"
          + " full output.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom map examples/ieee33.m --load-scale 0.3 --csv map.csv",
      "  headroom map examples/ieee33.m --load-scale 0.3 --max-voltage-change 0.03",
      "  headroom map examples/ieee33.m --vmin 0.9 --kind load --html chargers.html"
    })
public final class MapCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--bus",
      paramLabel = "BUS",
      description =
          "Maps only this bus, by its identifier or name. May be repeated, or be a list with commas.")
  List<String> buses = new ArrayList<>();

  @Option(
      names = "--phases",
      paramLabel = "ABC",
      description = "Connects to these phases only, such as a or bc. Default: all that a bus has.")
  @Nullable String phases;

  @Option(
      names = "--criteria",
      description = "Also gives each bus's capacity under each kind of limit alone.")
  boolean criteria;

  @Mixin GeoOutputOptions outputOptions = new GeoOutputOptions();
  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public int run(Invocation invocation) {
    MapOptions options = search.options(studyOptions).withCriteria(criteria);
    options = phases == null ? options : options.withPhases(phases);
    Outputs outputs = outputOptions.claim(invocation);
    Study study = studyOptions.read(invocation.settings());
    // An identifier may hold a comma itself.
    List<String> some =
        buses.stream()
            .flatMap(
                text ->
                    study.feeder().buses().stream()
                            .anyMatch(bus -> bus.id().equals(text) || bus.name().equals(text))
                        ? Stream.of(text)
                        : Stream.of(text.split(",", -1)).map(String::strip))
            .toList();
    outputs.write(
        new MapReport(
            study,
            CapacityMap.of(study, options.withBuses(some), outputs.terminal().share("mapping"))));
    return Exit.OK;
  }
}
