package io.headroom.grid.read;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the two files of a plain feeder by name: north-buses.csv goes with north-branches.csv. */
final class TablePair {
  private static final Pattern BUSES = Pattern.compile("bus(ses|es)?|nodes?");
  private static final Pattern BRANCHES = Pattern.compile("branch(es)?|lines?");

  private static final Pattern ELEMENTS =
      Pattern.compile(
          "s?gen(erat(ors?|ion))?s?|loads?|demands?|customers?|consumers?|transformers?|trafos?|cables?|switch(es)?"
              + "|cap(acitor)?s?|shunts?|storages?|batter(y|ies)|regulators?|sources?|ext_?grids?|motors?|ders?|pvs?|solar|wind");
  private static final Pattern TERMINAL =
      Pattern.compile("(hv|lv|from|to)?(bus|node)(id|no|number|name|1|2)?|from");

  private TablePair() {}

  /** The branch table of a bus table, or the other way round. */
  static Path partner(Path table, boolean isBuses) {
    List<Path> found = partners(table, isBuses);
    if (found.size() != 1) {
      throw new InputException(
          "%s: this is a %s table, and %s beside it. Name the two alike, as buses.csv and branches.csv, or give the bus table with --branches FILE"
              .formatted(
                  table,
                  isBuses ? "bus" : "branch",
                  found.isEmpty() ? "the other table is not" : "several tables fit " + found));
    }
    return found.get(0);
  }

  static Path busesIn(Path folder) {
    List<Path> found = busTables(folder);
    if (found.size() != 1) {
      throw new InputException(
          "%s: this folder needs a master.dss or one pair of tables, such as buses.csv and branches.csv, but has %d; name the feeder's file"
              .formatted(folder, found.size()));
    }
    return found.get(0);
  }

  /** The files that may be read together with this one, or from this folder. */
  static List<Path> companions(Path path) {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(path)) {
      for (Path buses : busTables(path)) {
        files.add(buses);
        files.addAll(partners(buses, true));
      }
    } else {
      files.addAll(partners(path, true));
      files.addAll(partners(path, false));
    }
    return files;
  }

  /** Tables of further elements that are named like the pair, such as generators.csv. */
  static List<Path> strays(Path buses, Path branches) {
    List<String> frames = frames(buses, BUSES);
    return list(buses.resolveSibling("")).stream()
        .filter(file -> !file.equals(buses) && !file.equals(branches))
        .filter(file -> frames(file, ELEMENTS).stream().anyMatch(frames::contains))
        .filter(TablePair::listsElements)
        .toList();
  }

  /** A profile names no bus in its heading, and a site list is given apart. */
  private static boolean listsElements(Path file) {
    try (Tables tables = new Tables(InputFile.of(file), new Faults())) {
      return !SiteList.fits(tables)
          && tables.tops().stream()
              .flatMap(List::stream)
              .flatMap(List::stream)
              .anyMatch(cell -> TERMINAL.matcher(Column.key(cell)).matches());
    } catch (InputException e) {
      return false;
    }
  }

  private static List<Path> busTables(Path folder) {
    return list(folder).stream().filter(file -> !partners(file, true).isEmpty()).toList();
  }

  private static List<Path> partners(Path table, boolean isBuses) {
    List<String> frames = frames(table, isBuses ? BUSES : BRANCHES);
    if (frames.isEmpty()) {
      return List.of();
    }
    return list(table.resolveSibling("")).stream()
        .filter(
            file -> frames(file, isBuses ? BRANCHES : BUSES).stream().anyMatch(frames::contains))
        .toList();
  }

  /** What is left of a file's name around each word for its kind of table. */
  private static List<String> frames(Path file, Pattern words) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    List<String> frames = new ArrayList<>();
    for (MatchResult word : words.matcher(name).results().toList()) {
      frames.add(name.substring(0, word.start()) + "/" + name.substring(word.end()));
    }
    return frames;
  }

  static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      // The caller then says that no table was found, and how to name one.
      return List.of();
    }
  }
}
