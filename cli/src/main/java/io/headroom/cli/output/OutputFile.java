package io.headroom.cli.output;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import io.headroom.files.AtomicFile;
import io.headroom.grid.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Where one output goes: a file, a pipe or device, or standard output. */
public abstract class OutputFile {
  /** What is written. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String name;

  private OutputFile(String name) {
    this.name = name;
  }

  /** The file behind any symbolic links; empty for a pipe, a device or standard output. */
  public Optional<Path> regularFile() {
    return Optional.empty();
  }

  /** Opens it for output that is read as it grows. A file is emptied first. */
  public abstract OutputStream open() throws IOException;

  /** Writes all of it. A file has either its old content or the new, whatever happens. */
  public final void write(Content content) {
    try {
      writeAll(content);
    } catch (IOException e) {
      failed(e);
    } catch (UncheckedIOException e) {
      failed(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Throws the error for the user, unless a reader such as head has merely seen enough. */
  public final void failed(IOException cause) {
    if (!"Broken pipe".equals(cause.getMessage())) {
      throw new InputException("cannot write " + name + ": " + OutputPaths.reason(cause), cause);
    }
  }

  void writeAll(Content content) throws IOException {
    try (OutputStream out = open()) {
      content.writeTo(out);
    }
  }

  static OutputFile standardOutput(OutputStream out) {
    return new OutputFile("standard output") {
      @Override
      public OutputStream open() {
        return new BufferedOutputStream(out) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
      }
    };
  }

  /** A pipe, device or inherited descriptor, which a rename would replace and not write to. */
  static OutputFile stream(String name, Path path) {
    return new OutputFile(name) {
      @Override
      public OutputStream open() throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(path, WRITE, APPEND));
      }
    };
  }

  static OutputFile file(String name, Path file) {
    return new OutputFile(name) {
      @Override
      public Optional<Path> regularFile() {
        return Optional.of(file);
      }

      @Override
      public OutputStream open() throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(file));
      }

      @Override
      void writeAll(Content content) throws IOException {
        AtomicFile.replace(file, OutputPaths.draftBeside(file), content::writeTo);
      }
    };
  }
}
