package io.headroom.grid;

import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.MatpowerCase;
import io.headroom.grid.read.SiteList;
import io.headroom.grid.read.matlab.Script;
import java.nio.file.Path;
import java.util.List;

/** Reads feeders and site lists. A file's format is told from its content, not its name. */
public final class Inputs {
  private Inputs() {}

  /**
   * Reads a feeder.
   *
   * @throws InputException with a line for each fault of the file
   */
  public static Feeder feeder(Path file) {
    InputFile input = InputFile.of(file);
    return MatpowerCase.toFeeder(input.name(), Script.run(input));
  }

  /**
   * Reads a list of PV sites, each at a bus of the feeder.
   *
   * @throws InputException with a line for each fault of the file
   */
  public static List<Site> sites(Path file, Feeder feeder) {
    return SiteList.read(InputFile.of(file), feeder);
  }
}
