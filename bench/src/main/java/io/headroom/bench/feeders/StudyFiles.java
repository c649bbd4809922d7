package io.headroom.bench.feeders;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A composed study on disk.
 *
 * @param feeder the MATPOWER case, which holds the study's load scale, band and default rating
 * @param sites the site list, which holds its power factor and guaranteed share
 */
public record StudyFiles(Path feeder, Path sites) {

  /**
   * Writes {@code NAME.m} and {@code NAME-pv.csv} for a study of {@link Composer} or {@link
   * Shapes}. The files have no place for a loss weight, power limits or fairness.
   */
  public static StudyFiles write(Study study, Path folder) throws IOException {
    String name = study.feeder().name();
    Files.createDirectories(folder);
    StudyFiles files =
        new StudyFiles(folder.resolve(name + ".m"), folder.resolve(name + "-pv.csv"));
    try (Writer feeder = Files.newBufferedWriter(files.feeder);
        Writer sites = Files.newBufferedWriter(files.sites)) {
      writeFeeder(study, feeder);
      writeSites(study, sites);
    }
    return files;
  }

  private static void writeFeeder(Study study, Writer out) throws IOException {
    Feeder feeder = study.feeder();
    out.write("function mpc = " + feeder.name() + "\n% A synthetic feeder made by Headroom.\n");
    out.write("mpc.version = '2';\nmpc.baseMVA = " + number(feeder.baseMva()) + ";\nmpc.bus = [\n");
    for (int i = 0; i < feeder.buses().size(); i++) {
      Bus bus = feeder.buses().get(i);
      out.write(row(i + 1, i == 0 ? 3 : 1));
      out.write(row(study.loadScale() * bus.loadMw(), study.loadScale() * bus.loadMvar()));
      out.write(row(0, 0, 1, 1, 0, bus.baseKv(), 1));
      out.write(row(study.vmaxPu().orElse(bus.vmaxPu()), study.vminPu().orElse(bus.vminPu())));
      out.write(";\n");
    }
    out.write("];\nmpc.gen = [\n 1 0 0 1e6 -1e6 1 10 1 1e6 -1e6;\n];\nmpc.branch = [\n");
    double ratingMva = Double.isFinite(study.defaultRatingMva()) ? study.defaultRatingMva() : 0;
    for (Branch line : feeder.branches()) {
      out.write(row(line.from().bus() + 1, line.to().bus() + 1, line.rPu(), line.xPu()));
      out.write(row(0, ratingMva, 0, 0, 0, 0, 1, -360, 360) + ";\n");
    }
    out.write("];\n");
  }

  private static void writeSites(Study study, Writer out) throws IOException {
    out.write("bus,capacity_mw,power_factor,min_share\n");
    String terms = number(study.powerFactor()) + "," + number(study.minShare());
    for (Site site : study.sites()) {
      out.write(site.bus() + "," + number(site.capacityMw()) + "," + terms + "\n");
    }
  }

  private static String row(double... cells) {
    return Arrays.stream(cells).mapToObj(cell -> " " + number(cell)).collect(Collectors.joining());
  }

  private static String number(double value) {
    return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
  }
}
