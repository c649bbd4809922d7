package io.headroom.cli.options;

import io.headroom.config.Settings;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The feeder, its sites, its loads and its limits. */
public final class StudyOptions {
  @Parameters(
      index = "0",
      paramLabel = "FEEDER",
      description =
          "An OpenDSS script, a MATPOWER case, a pandapower network, or bus and branch tables.")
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
          "The PV sites: a table with bus and capacity_mw, and optionally name, power_factor,"
              + " min_share, phases and connection.")
  @Nullable Path sites;

  @Option(
      names = "--load-scale",
      paramLabel = "F",
      description = "Multiplies every load. Default: 1.")
  @Setting("study.load-scale")
  @Nullable Double loadScale;

  @Option(
      names = "--vmin",
      paramLabel = "PU",
      description = "The lowest voltage of every bus but the sources. Default: the file's.")
  @Setting("study.vmin")
  @Nullable Double vminPu;

  @Option(
      names = "--vmax",
      paramLabel = "PU",
      description = "The highest voltage of every bus but the sources. Default: the file's.")
  @Setting("study.vmax")
  @Nullable Double vmaxPu;

  @Option(
      names = "--default-rating",
      paramLabel = "MVA",
      description = "The rating of branches that have none, as MVA at 1 p.u. Default: unlimited.")
  @Setting("study.default-rating")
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

  @Option(
      names = "--controls",
      paramLabel = "off|locked|active",
      description =
          "Regulators, tap changers and switched capacitors: as the file leaves them, settled with no new power and then held, or answering it too. Default: locked for OpenDSS, else off.")
  @Setting("study.controls")
  @Nullable String controls;

  @Option(
      names = "--existing-violations",
      paramLabel = "hold",
      description =
          "Moves each limit that is broken with no new power to just beyond where it is, and lists it.")
  @Setting("study.existing-violations")
  @Nullable String existingViolations;

  /** Whether a site list was given. */
  public boolean namesSites() {
    return sites != null;
  }

  /** Reads the files. Without --pv the study has no sites. */
  public Study read(Settings settings) {
    return study(
        branches == null ? Inputs.feeder(feeder) : Inputs.feeder(feeder, branches), settings);
  }

  /** Reads the files for a command that needs sites. Without --pv the feeder's own serve. */
  public Study readWithSites(Settings settings) {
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
    List<String> warnings = new ArrayList<>(network.warnings());
    List<Site> listed =
        sites == null ? network.sites() : Inputs.sites(sites, network, warnings::add);
    Feeder noted =
        warnings.equals(network.warnings())
            ? network
            : new Feeder(
                network.name(),
                network.baseMva(),
                network.buses(),
                network.branches(),
                network.sources(),
                network.regulators(),
                network.sites(),
                warnings,
                network.devices(),
                network.shapes(),
                network.tapChangers(),
                network.circuit());
    Study study = Study.of(open.isEmpty() ? noted : noted.withOpen(open), listed);
    Map<String, Double> limits = new LinkedHashMap<>();
    for (String limit : powerLimits) {
      if (limit.contains("=")) {
        limits.put(limit.substring(0, limit.lastIndexOf('=')), megawatts(limit));
      }
    }
    study = configure(study.withPowerLimits(limits), settings);
    for (String limit : powerLimits) {
      study = limit.contains("=") ? study : study.withPowerLimit(megawatts(limit));
    }
    return study;
  }

  private static Study configure(Study plain, Settings settings) {
    Study study = plain;
    for (Map.Entry<String, String> option : settings.study().options().entrySet()) {
      study = study.with(option.getKey(), option.getValue());
    }
    double vminPu = study.vminPu().orElse(0);
    double vmaxPu = study.vmaxPu().orElse(Double.POSITIVE_INFINITY);
    if (vminPu > vmaxPu) {
      throw new InputException("vmin is " + vminPu + ", but must not be above vmax, " + vmaxPu);
    }
    return study;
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
