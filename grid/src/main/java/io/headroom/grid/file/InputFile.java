package io.headroom.grid.file;

import io.headroom.grid.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user's file, within the size limit, that can be read as often as needed. */
public final class InputFile {
  private static final int HEAD_BYTES = 512;

  private final Path path;
  private final byte @Nullable [] piped;
  private final byte[] head;
  private @Nullable Encoding encoding;

  private InputFile(Path path) throws IOException {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw new InputException(path + ": this is a folder, not a file");
    }
    if (Files.size(path) > Limits.FILE_BYTES) {
      throw new InputException(path + ": the file has " + Limits.past(Limits.FILE_BYTES, "bytes"));
    }
    piped = Files.isRegularFile(path) ? null : drain(path);
    try (InputStream in = open(path, piped)) {
      head = in.readNBytes(HEAD_BYTES);
    }
    if (head.length == 0) {
      throw new InputException(path + ": the file is empty");
    }
  }

  /** Refuses a file that is missing, empty or too large. */
  public static InputFile of(Path path) {
    try {
      return new InputFile(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  public Path path() {
    return path;
  }

  /** What messages call it. */
  public String name() {
    return path.toString();
  }

  /** The place of a line, for a message. */
  public String at(long line) {
    return name() + ", line " + line;
  }

  /** Whether the first bytes are these Latin-1 characters. */
  public boolean startsWith(String magic) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(magic);
  }

  public InputStream bytes() throws IOException {
    return open(path, piped);
  }

  /** The decoded text, without its byte-order mark. */
  public Reader text() throws IOException {
    Encoding found = encoding();
    InputStream in = bytes();
    in.skipNBytes(found.markBytes());
    return new InputStreamReader(in, found.charset());
  }

  /** At most so many characters from the start of the text. */
  public String start(int chars) throws IOException {
    try (Reader text = text()) {
      char[] buffer = new char[chars];
      int filled = 0;
      for (int got = 0; got >= 0 && filled < chars; ) {
        filled += got;
        got = text.read(buffer, filled, chars - filled);
      }
      return new String(buffer, 0, filled);
    }
  }

  public Encoding encoding() throws IOException {
    if (encoding == null) {
      encoding = Encoding.of(head, this);
    }
    return encoding;
  }

  /** The error for a failure of the file system. */
  public InputException unreadable(IOException cause) {
    return unreadable(path, cause);
  }

  private static InputException unreadable(Path path, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "there is no such file"
            : cause instanceof AccessDeniedException
                ? "no permission to read it"
                : "cannot be read: " + cause.getMessage();
    return new InputException(path + ": " + reason, cause);
  }

  private static InputStream open(Path path, byte @Nullable [] piped) throws IOException {
    return piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
  }

  private static byte[] drain(Path path) throws IOException {
    try (InputStream in = new FileInputStream(path.toFile())) {
      byte[] all = new BufferedInputStream(in).readNBytes(Limits.PIPE_BYTES + 1);
      if (all.length > Limits.PIPE_BYTES) {
        throw new InputException(
            path + ": the pipe has " + Limits.past(Limits.PIPE_BYTES, "bytes") + "; give a file");
      }
      return all;
    }
  }
}
