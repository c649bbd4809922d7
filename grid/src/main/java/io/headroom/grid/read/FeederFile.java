package io.headroom.grid.read;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.matlab.Script;
import io.headroom.grid.read.opendss.OpenDss;
import io.headroom.grid.read.pandapower.PandapowerNet;
import io.headroom.grid.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells a feeder file's format from its content, and hands it to that format's reader. */
final class FeederFile {
  private static final int SNIFFED_CHARS = 1 << 16;

  private FeederFile() {}

  /** With {@code ownSites}, generators that the file marks as controllable become its sites. */
  static Feeder read(Path path, boolean ownSites) {
    try {
      return readKnown(path, ownSites);
    } catch (InputException e) {
      throw OtherFormats.refusal(path).orElse(e);
    }
  }

  private static Feeder readKnown(Path path, boolean ownSites) {
    if (Files.isDirectory(path)) {
      Optional<Path> master = master(path);
      return master.isPresent()
          ? OpenDss.read(InputFile.of(master.get()))
          : PlainTables.readFolder(path);
    }
    InputFile file = InputFile.of(path);
    if (file.startsWith("MATLAB 5.0")) {
      return MatpowerCase.toFeeder(file.name(), MatFile.read(file));
    } else if (Tables.isWorkbook(file)) {
      return PlainTables.read(file);
    }
    refuseKnownOthers(file);
    String start = start(file);
    if (isOpenDss(path, start)) {
      return OpenDss.read(file);
    } else if (start.startsWith("{") || start.startsWith("//") || start.startsWith("/*")) {
      return PandapowerNet.read(file, ownSites);
    } else if (isScript(start)) {
      return MatpowerCase.toFeeder(file.name(), Script.run(file));
    }
    return PlainTables.read(file);
  }

  /** The path itself, and the other files that reading it may read. */
  static List<Path> files(Path path) {
    List<Path> files = new ArrayList<>(List.of(path));
    files.addAll(TablePair.companions(path));
    Path script = master(path).orElse(path);
    try {
      if (Files.isRegularFile(script) && isOpenDss(script, start(InputFile.of(script)))) {
        files.addAll(OpenDss.files(script));
      }
    } catch (InputException e) {
      // A file that cannot be read leads to no others.
      return List.copyOf(files);
    }
    return files.stream().distinct().toList();
  }

  /** A part of a circuit may not look like a script; its reader then asks for the master file. */
  static boolean isOpenDss(Path path, String start) {
    boolean other = start.startsWith("{") || isScript(start);
    return OpenDss.isScript(start) || (!other && lowerName(path).endsWith(".dss"));
  }

  static String lowerName(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** The one master.dss of a folder that has no pair of tables. */
  private static Optional<Path> master(Path folder) {
    if (!Files.isDirectory(folder) || !TablePair.companions(folder).isEmpty()) {
      return Optional.empty();
    }
    List<Path> found =
        TablePair.list(folder).stream()
            .filter(file -> lowerName(file).equals("master.dss"))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static void refuseKnownOthers(InputFile file) {
    String advice;
    if (file.startsWith("MATLAB 7.3") || file.startsWith("\u0089HDF")) {
      advice = "HDF5, as a MAT-file of version 7.3 is; save it again with save('-v7', ...)";
    } else if (file.startsWith("# Created by Octave") || file.startsWith("Octave-1-")) {
      advice = "in Octave's own format; save it again with save('-v7', ...)";
    } else if (file.startsWith("\u0080") || file.startsWith("SQLite format")) {
      advice = "a pickle or a database; save a pandapower network with pandapower.to_json";
    } else if (file.startsWith("```json")) {
      advice = "JSON within a Markdown code fence; remove the lines with ```";
    } else {
      return;
    }
    throw new InputException(file.name() + ": this is " + advice);
  }

  private static String start(InputFile file) {
    try {
      return file.start(SNIFFED_CHARS).strip();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static boolean isScript(String start) {
    if (start.startsWith("%") || start.startsWith("function")) {
      return true;
    }
    return start
        .lines()
        .map(String::strip)
        .anyMatch(
            line -> (line.startsWith("mpc.") || line.startsWith("function")) && line.contains("="));
  }
}
