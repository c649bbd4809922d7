package io.headroom.grid.read;

import io.headroom.grid.InputException;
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
          "%s: this folder needs one pair of tables, such as buses.csv and branches.csv, but has %d; name the feeder's file"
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

  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      // The caller then says that no table was found, and how to name one.
      return List.of();
    }
  }
}
