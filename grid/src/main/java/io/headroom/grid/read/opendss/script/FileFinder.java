package io.headroom.grid.read.opendss.script;

import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds files by names that were written on Windows: with backslashes, and in any case. */
final class FileFinder {
  private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

  /** Whether the name starts at a drive, a server or the root. */
  static boolean isAbsolute(String written) {
    return written.startsWith("\\") || written.startsWith("/") || written.indexOf(':') == 1;
  }

  /** What the name means from this folder, if that exists. No other machine is asked. */
  Optional<Path> find(Path folder, String written) {
    String name = written.strip().replace('\\', '/');
    try {
      if (name.startsWith("//")) {
        return Optional.empty();
      }
      Path path = folder.getFileSystem().getPath(name);
      return walk(path.getRoot() == null ? folder : path.getRoot(), path);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** For a full name from another computer: the longest end of it that exists in this folder. */
  Optional<Path> findMoved(Path folder, String written) {
    String name = written.replace('\\', '/');
    int slash = name.indexOf('/');
    for (int tried = 0; slash >= 0 && tried < Limits.NESTING; tried++) {
      String end = name.substring(slash + 1);
      Optional<Path> found = isAbsolute(end) ? Optional.empty() : find(folder, end);
      if (found.isPresent()) {
        return found;
      }
      slash = name.indexOf('/', slash + 1);
    }
    return Optional.empty();
  }

  private Optional<Path> walk(Path start, Path names) {
    Path path = start;
    for (Path name : names.normalize()) {
      if (Files.exists(path.resolve(name))) {
        path = path.resolve(name);
        continue;
      }
      List<Path> alike =
          listings.computeIfAbsent(path, FileFinder::list).getOrDefault(key(name), List.of());
      if (alike.size() > 1) {
        throw new ScriptFault("several files differ from {} only in case", name.toString());
      } else if (alike.isEmpty()) {
        return Optional.empty();
      }
      path = path.resolve(alike.get(0));
    }
    return Optional.of(path);
  }

  private static Map<String, List<Path>> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder.toAbsolutePath())) {
      return entries.map(Path::getFileName).collect(Collectors.groupingBy(FileFinder::key));
    } catch (IOException | UncheckedIOException e) {
      return Map.of();
    }
  }

  private static String key(Path name) {
    return name.toString().toLowerCase(Locale.ROOT);
  }
}
