package io.headroom.cli.connect;

import io.headroom.cli.options.ConfigOption;
import io.headroom.cli.options.Exit;
import io.headroom.cli.options.GeoOutputOptions;
import io.headroom.cli.options.Invocation;
import io.headroom.cli.options.SearchOptions;
import io.headroom.cli.options.StudyOptions;
import io.headroom.cli.options.Subcommand;
import io.headroom.cli.output.Outputs;
import io.headroom.cli.schedule.ProfileOptions;
import io.headroom.config.Settings;
import io.headroom.engine.Connections;
import io.headroom.engine.Headroom;
import io.headroom.engine.MapOptions;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Connection requests. It starts an actor system only for a flexible connection. */
@Command(
    name = "connect",
    description = {
      "Does this request fit, how much does, and what would make it fit?",
      "Takes one request, or the queue of --pv in its order: each is studied with the earlier ones connected at what they were granted. With profiles, it also gives the energy that a flexible connection would lose.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  headroom connect examples/ieee33.m --load-scale 0.3 --bus 18 --mw 1.5",
      "  headroom connect examples/ieee33.m --load-cases 0.3,0.5 --pv examples/ieee33-pv.csv",
      "",
      "Exits 0 whether or not the requests fit."
    })
public final class ConnectCommand extends Subcommand {
  @Mixin StudyOptions studyOptions = new StudyOptions();

  @Option(
      names = "--bus",
      paramLabel = "BUS",
      description = "The bus of a single request, by its identifier or name.")
  @Nullable String bus;

  @Option(names = "--mw", paramLabel = "MW", description = "What that request asks for.")
  @Nullable Double mw;

  @Option(
      names = "--phases",
      paramLabel = "ABC",
      description = "Its phases, such as a or bc. Default: all that the bus has.")
  @Nullable String phases;

  @Option(
      names = "--connection",
      paramLabel = "wye|delta",
      description = "To ground, or between its phases. Default: wye.")
  Site.@Nullable Connection connection;

  @Mixin SearchOptions search = new SearchOptions();
  @Mixin ProfileOptions profiles = new ProfileOptions();

  @Option(
      names = "--flexible",
      description =
          "Gives the energy lost under a flexible connection, from the network's own profiles. Any profile option implies it.")
  boolean flexible;

  @Mixin GeoOutputOptions outputOptions = new GeoOutputOptions();
  @Mixin ConfigOption config = new ConfigOption();

  @Override
  public int run(Invocation invocation) {
    boolean single = bus != null || mw != null || phases != null || connection != null;
    if (single == studyOptions.namesSites() || (single && (bus == null || mw == null))) {
      throw new InputException("give either a queue with --pv, or one request with --bus and --mw");
    }
    MapOptions options = search.options(studyOptions);
    Settings settings = invocation.settings();
    Outputs outputs = outputOptions.claim(invocation, profiles.files());
    Study study = studyOptions.read(settings);
    List<Site> queue =
        bus == null || mw == null
            ? study.sites()
            : List.of(request(study.feeder(), options, bus, mw));
    Connections answers =
        Connections.of(
            study.withSites(List.of()), queue, options, outputs.terminal().share("requests"));
    if (flexible || profiles.given()) {
      outputs.terminal().progress(() -> "flexible connections");
      try (Headroom headroom = Headroom.start(settings, invocation.terminal()::note)) {
        answers = answers.withFlexibility(headroom, profiles::schedule);
      }
    }
    outputs.write(new ConnectReport(answers));
    return Exit.OK;
  }

  private Site request(Feeder feeder, MapOptions options, String at, double requestedMw) {
    if (!(requestedMw > 0)) {
      throw new InputException("--mw is " + requestedMw + ", but must be above 0");
    }
    if ((phases != null || connection != null) && feeder.circuit().isEmpty()) {
      throw new InputException(
          feeder.name() + " is balanced, so --phases and --connection do not apply to it");
    }
    return Site.at(at, requestedMw)
        .withPhases(
            phases == null ? "" : options.withPhases(phases).phases(),
            connection == null ? Site.Connection.WYE : connection);
  }
}
