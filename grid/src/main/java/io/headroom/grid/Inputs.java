package io.headroom.grid;

import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.FeederFile;
import io.headroom.grid.read.PlainTables;
import io.headroom.grid.read.SiteList;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads feeders and site lists. A file's format is told from its content, not its name. Each method
 * throws an {@link InputException} with a line for each fault that it finds.
 */
public final class Inputs {
  private Inputs() {}

  /**
   * Reads a feeder as its file states it, with every generator at its set power and so no sites.
   *
   * @param file a MATPOWER .m or .mat file, a pandapower JSON file, a workbook with a bus and a
   *     branch sheet, one of two such CSV tables that are named alike, or their folder
   */
  public static Feeder feeder(Path file) {
    return withinMemory(file, () -> FeederFile.read(file, false));
  }

  /** Reads a feeder from a bus table and a branch table, whatever their names. */
  public static Feeder feeder(Path buses, Path branches) {
    return withinMemory(buses, () -> PlainTables.read(InputFile.of(buses), InputFile.of(branches)));
  }

  /**
   * Reads a feeder in which pandapower's controllable static generators are not fixed generation,
   * but its {@link Feeder#sites()}. Other formats declare no sites.
   */
  public static Feeder feederWithSites(Path file) {
    return withinMemory(file, () -> FeederFile.read(file, true));
  }

  /** Reads a CSV or .xlsx list of PV sites, each at a bus of the feeder. */
  public static List<Site> sites(Path file, Feeder feeder) {
    return withinMemory(file, () -> SiteList.read(InputFile.of(file), feeder));
  }

  /** Every file that {@link #feeder(Path)} may read for this path, found from names alone. */
  public static List<Path> files(Path feeder) {
    return FeederFile.files(feeder);
  }

  /** All that a reader holds is unreachable once it has failed, so it is safe to go on. */
  private static <T> T withinMemory(Path file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "%s: reading it needs more than the %d MB that Java may use; allow more with -Xmx"
              .formatted(file, Runtime.getRuntime().maxMemory() >> 20),
          e);
    }
  }
}
