package io.headroom.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One JSON line for each event, as it happens. The file is opened at the first line, so that bad
 * input leaves an earlier trace alone. A fault is held until the close, so that it does not cost
 * the result.
 */
public final class Trace implements AutoCloseable {
  private final Optional<OutputFile> file;
  private @Nullable OutputStream out;
  private @Nullable IOException fault;

  /** Claims the place of {@code --trace}; with no path, nothing is written. */
  public Trace(Destinations destinations, @Nullable Path path) {
    file = Optional.ofNullable(path).map(place -> destinations.claim("--trace", place));
  }

  /** Writes a line with these keys. */
  public void line(Consumer<Json> keys) {
    write(
        to ->
            Json.line(
                to,
                json -> {
                  json.put("format_version", Outputs.FORMAT_VERSION);
                  keys.accept(json);
                }));
  }

  /** Marks the work as done: work without events then leaves an empty trace, not an old one. */
  public void complete() {
    write(OutputStream::flush);
  }

  @Override
  public synchronized void close() {
    if (out != null) {
      write(OutputStream::close);
    }
    if (fault != null) {
      file.orElseThrow().failed(fault);
    }
  }

  private synchronized void write(OutputFile.Content content) {
    if (file.isEmpty() || fault != null) {
      return;
    }
    try {
      if (out == null) {
        out = file.get().open();
      }
      content.writeTo(out);
    } catch (IOException e) {
      fault = e;
    }
  }
}
