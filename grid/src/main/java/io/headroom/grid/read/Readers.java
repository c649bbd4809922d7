package io.headroom.grid.read;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.file.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The readers, as the service behind {@link Inputs}. */
public final class Readers implements Inputs.Formats {
  @Override
  public Feeder feeder(Path file, boolean ownSites) {
    return FeederFile.read(file, ownSites);
  }

  @Override
  public Feeder feeder(Path buses, Path branches) {
    return PlainTables.read(InputFile.of(buses), InputFile.of(branches));
  }

  @Override
  public List<Site> sites(Path file, Feeder feeder, Consumer<String> warnings) {
    return SiteList.read(InputFile.of(file), feeder, warnings);
  }

  @Override
  public String bus(Feeder feeder, String idOrName) {
    FeederBuses buses = new FeederBuses(feeder);
    String name = idOrName.strip();
    return buses.find(name).orElseThrow(() -> new InputException(buses.whyNot(name))).id();
  }

  @Override
  public List<Path> files(Path feeder) {
    return FeederFile.files(feeder);
  }
}
