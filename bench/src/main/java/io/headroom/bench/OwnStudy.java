package io.headroom.bench;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's files, and the study options that both solvers understand. */
final class OwnStudy {
  private final List<UnaryOperator<Study>> changes = new ArrayList<>();

  @Option(names = "--feeder", paramLabel = "FILE", required = true)
  Path feederFile = Path.of("");

  @Option(names = "--pv", paramLabel = "SITES")
  @Nullable Path sitesFile;

  @Option(names = "--load-scale", paramLabel = "F")
  void loadScale(double factor) {
    changes.add(study -> study.withLoadScale(factor));
  }

  @Option(names = "--vmin", paramLabel = "PU")
  void vmin(double pu) {
    changes.add(study -> study.withVmin(pu));
  }

  @Option(names = "--vmax", paramLabel = "PU")
  void vmax(double pu) {
    changes.add(study -> study.withVmax(pu));
  }

  @Option(names = "--default-rating", paramLabel = "MVA")
  void defaultRating(double mva) {
    changes.add(study -> study.withDefaultRating(mva));
  }

  @Option(names = "--power-factor", paramLabel = "F")
  void powerFactor(double factor) {
    changes.add(study -> study.withPowerFactor(factor));
  }

  @Option(names = "--loss-weight", paramLabel = "W")
  void lossWeight(double weight) {
    changes.add(study -> study.withLossWeight(weight));
  }

  @Option(names = "--min-share", paramLabel = "F")
  void minShare(double share) {
    changes.add(study -> study.withMinShare(share));
  }

  Study read() {
    Feeder feeder = Inputs.feeder(feederFile);
    List<Site> sites = sitesFile == null ? feeder.sites() : Inputs.sites(sitesFile, feeder);
    if (sites.isEmpty()) {
      throw new InputException(feederFile + " has no PV sites of its own; give --pv");
    }
    Study study = Study.of(feeder, sites);
    for (UnaryOperator<Study> change : changes) {
      study = change.apply(study);
    }
    return study;
  }
}
