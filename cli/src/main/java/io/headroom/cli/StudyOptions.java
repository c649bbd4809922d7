package io.headroom.cli;

import io.headroom.config.Settings;
import io.headroom.config.StudySettings;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The feeder, its sites, its loads and its limits. */
final class StudyOptions implements Overrides.Source {
  @Parameters(
      index = "0",
      paramLabel = "FEEDER",
      description = "A MATPOWER case, a pandapower network, or bus and branch tables.")
  Path feeder = Path.of("");

  @Option(
      names = "--branches",
      paramLabel = "FILE",
      description = "The branch table, where FEEDER is a bus table that is not named alike.")
  @Nullable Path branches;

  @Option(
      names = "--pv",
      paramLabel = "SITES",
      description =
          "The PV sites: a table with bus and capacity_mw, and optionally name, power_factor and"
              + " min_share.")
  @Nullable Path sites;

  @Option(
      names = "--load-scale",
      paramLabel = "F",
      description = "Multiplies every load. Default: 1.")
  @Nullable Double loadScale;

  @Option(
      names = "--vmin",
      paramLabel = "PU",
      description = "The lowest voltage of every bus but the sources. Default: the file's.")
  @Nullable Double vminPu;

  @Option(
      names = "--vmax",
      paramLabel = "PU",
      description = "The highest voltage of every bus but the sources. Default: the file's.")
  @Nullable Double vmaxPu;

  @Option(
      names = "--default-rating",
      paramLabel = "MVA",
      description = "The rating of branches that have none, as MVA at 1 p.u. Default: unlimited.")
  @Nullable Double defaultRatingMva;

  @Option(
      names = "--power-limit",
      paramLabel = "[BRANCH=]MW",
      description = "Limits the active power of every branch, or of one. May be repeated.")
  List<String> powerLimits = new ArrayList<>();

  @Option(
      names = "--open",
      paramLabel = "BRANCH",
      description = "Opens a branch, named as in the results or as FROM-TO. May be repeated.")
  List<String> open = new ArrayList<>();

  @Override
  public void addTo(Overrides overrides) {
    overrides.set("study.load-scale", loadScale);
    overrides.set("study.vmin", vminPu);
    overrides.set("study.vmax", vmaxPu);
    overrides.set("study.default-rating", defaultRatingMva);
    for (String limit : powerLimits) {
      double mw = megawatts(limit);
      if (!limit.contains("=")) {
        overrides.set("study.power-limit", mw);
      }
    }
  }

  /** Reads the files. Without --pv the study has no sites. */
  Study read(Settings settings) {
    return study(
        branches == null ? Inputs.feeder(feeder) : Inputs.feeder(feeder, branches), settings);
  }

  /** Reads the files for a command that needs sites. Without --pv the feeder's own serve. */
  Study readWithSites(Settings settings) {
    Study study =
        sites == null && branches == null
            ? study(Inputs.feederWithSites(feeder), settings)
            : read(settings);
    if (sites == null && study.sites().isEmpty()) {
      throw new InputException(
          feeder + " has no PV sites of its own; give --pv with a table of bus and capacity_mw");
    }
    return study;
  }

  private Study study(Feeder network, Settings settings) {
    Study study =
        Study.of(
            open.isEmpty() ? network : network.withOpen(open),
            sites == null ? network.sites() : Inputs.sites(sites, network));
    Map<String, Double> limits = new LinkedHashMap<>();
    for (String limit : powerLimits) {
      if (limit.contains("=")) {
        limits.put(limit.substring(0, limit.lastIndexOf('=')), megawatts(limit));
      }
    }
    return configure(study.withPowerLimits(limits), settings);
  }

  /** The study with whatever the settings set. */
  static Study configure(Study study, Settings settings) {
    StudySettings given = settings.study();
    double vminPu = given.vminPu().orElse(0);
    double vmaxPu = given.vmaxPu().orElse(Double.POSITIVE_INFINITY);
    if (vmaxPu > 0 && vminPu > vmaxPu) {
      throw new InputException("vmin is " + vminPu + ", but must not be above vmax, " + vmaxPu);
    }
    Study result = study.withFair(given.fair());
    result = with(result, given.loadScale(), Study::withLoadScale);
    result = with(result, given.vminPu(), Study::withVmin);
    result = with(result, given.vmaxPu(), Study::withVmax);
    result = with(result, given.defaultRatingMva(), Study::withDefaultRating);
    result = with(result, given.powerLimitMw(), Study::withPowerLimit);
    result = with(result, given.powerFactor(), Study::withPowerFactor);
    result = with(result, given.lossWeight(), Study::withLossWeight);
    return with(result, given.minShare(), Study::withMinShare);
  }

  private static Study with(
      Study study, OptionalDouble value, BiFunction<Study, Double, Study> change) {
    return value.isPresent() ? change.apply(study, value.getAsDouble()) : study;
  }

  private static double megawatts(String limit) {
    try {
      return Values.number(limit.substring(limit.lastIndexOf('=') + 1));
    } catch (TypeConversionException e) {
      throw new InputException(
          "--power-limit " + limit + " must be MW or BRANCH=MW: " + e.getMessage(), e);
    }
  }
}
