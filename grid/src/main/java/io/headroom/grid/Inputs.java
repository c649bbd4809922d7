package io.headroom.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Reads feeders and site lists. A file's format is told from its content, not its name. Each method
 * throws an {@link InputException} with a line for each fault that it finds.
 */
public final class Inputs {
  /** The readers, which depend on this package and so are found as a service. Not for programs. */
  public interface Formats {
    Feeder feeder(Path file, boolean ownSites);

    Feeder feeder(Path buses, Path branches);

    List<Site> sites(Path file, Feeder feeder, Consumer<String> warnings);

    String bus(Feeder feeder, String idOrName);

    List<Path> files(Path feeder);
  }

  static final Formats FORMATS =
      ServiceLoader.load(Formats.class, Inputs.class.getClassLoader()).findFirst().orElseThrow();

  private Inputs() {}

  /**
   * Reads a feeder as its file states it, with every generator at its set power and so no sites.
   *
   * @param file a MATPOWER .m or .mat file, a pandapower JSON file, an OpenDSS master file, a
   *     workbook with a bus and a branch sheet, one of two such CSV tables that are named alike, or
   *     their folder
   */
  public static Feeder feeder(Path file) {
    return withinMemory(file, () -> FORMATS.feeder(file, false));
  }

  /** Reads a feeder from a bus table and a branch table, whatever their names. */
  public static Feeder feeder(Path buses, Path branches) {
    return withinMemory(buses, () -> FORMATS.feeder(buses, branches));
  }

  /**
   * Reads a feeder in which pandapower's controllable static generators are not fixed generation,
   * but its {@link Feeder#sites()}. Other formats declare no sites.
   */
  public static Feeder feederWithSites(Path file) {
    return withinMemory(file, () -> FORMATS.feeder(file, true));
  }

  /** Reads a CSV or .xlsx list of PV sites, each at a bus of the feeder. */
  public static List<Site> sites(Path file, Feeder feeder) {
    return sites(file, feeder, warning -> {});
  }

  /** The same, with a warning of whatever the file holds and is not read, or may be misread. */
  public static List<Site> sites(Path file, Feeder feeder, Consumer<String> warnings) {
    return withinMemory(file, () -> FORMATS.sites(file, feeder, warnings));
  }

  /** Every file that {@link #feeder(Path)} may read for this path. */
  public static List<Path> files(Path feeder) {
    return FORMATS.files(feeder);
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
