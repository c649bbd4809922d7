package io.headroom.grid.read.opendss.script;

import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text file's lines, whatever ends them, none longer than the limit. */
final class TextLines implements Closeable {
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int filled;
  private int number;
  private boolean afterReturn;

  /** The lines of a file that a script names, which may be empty. */
  TextLines(Path path, Budget budget) throws IOException {
    budget.file(Files.size(path));
    reader = Files.size(path) == 0 ? Reader.nullReader() : InputFile.of(path).text();
  }

  TextLines(Reader reader) {
    this.reader = reader;
  }

  /** The number of the line that was asked for last, from 1. */
  int number() {
    return number;
  }

  @Nullable String next() throws IOException {
    number++;
    line.setLength(0);
    while (at < filled || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      afterReturn = false;
      int start = at;
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      if (line.append(buffer, start, at - start).length() > Budget.LINE_CHARS) {
        throw new ScriptFault("a line has " + Limits.past(Budget.LINE_CHARS, "characters"));
      } else if (at < filled) {
        afterReturn = buffer[at++] == '\r';
        return line.toString();
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    at = 0;
    filled = reader.read(buffer);
    return filled > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
