package io.headroom.cli.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** What a path really names, and whether it can be written. */
final class OutputPaths {
  private static final int MOST_LINKS = 40;

  private OutputPaths() {}

  /** The path behind all symbolic links, also dangling ones. It stops at an open descriptor. */
  static Path follow(Path given) throws IOException {
    Path path = given.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = path.getParent();
      if (folder == null) {
        return path;
      }
      path = folder.toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new IOException("its symbolic links form a loop");
  }

  static boolean isDescriptor(Path followed) {
    return followed.toString().matches("/(dev|proc/.+)/fd/\\d+");
  }

  /**
   * A descriptor's own mode tells how it was opened. One that the shell did not open for writing
   * may be a file that the JVM reads, such as a jar.
   */
  static boolean isOpenForWriting(Path stream) throws IOException {
    return Files.isWritable(stream)
        && (!isDescriptor(stream)
            || Files.getPosixFilePermissions(stream, LinkOption.NOFOLLOW_LINKS)
                .contains(PosixFilePermission.OWNER_WRITE));
  }

  /** Whether both exist and are one file, by any link or spelling. */
  static boolean same(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether this place is the input's file, which may be still to come, as a checkpoint is. */
  static boolean holds(Path place, Path input) {
    try {
      return Files.exists(input)
          ? Files.isRegularFile(input) && same(place, input)
          : place.equals(follow(input));
    } catch (IOException e) {
      return false;
    }
  }

  /** Fails as replacing this regular file would, and changes nothing. */
  static void probe(Path file) throws IOException {
    try {
      Files.readAttributes(file, BasicFileAttributes.class);
      if (!Files.isWritable(file)) {
        throw new IOException("it is read-only");
      }
    } catch (NoSuchFileException isNew) {
      // Its folder decides.
    }
    Files.delete(Files.createFile(draftBeside(file)));
  }

  static Path draftBeside(Path file) {
    return file.resolveSibling(
        ".headroom-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** The cause in the user's words, without the name of any draft. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return reason == null ? "an input/output error" : reason.toLowerCase(Locale.ROOT);
  }
}
