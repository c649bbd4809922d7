package io.headroom.cli.results;

import io.headroom.cli.output.Json;
import io.headroom.cli.output.OutputFile;
import io.headroom.cli.output.Outputs;
import io.headroom.cli.output.Terminal;
import io.headroom.cli.output.Text;
import io.headroom.result.Round;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows each round as progress, and writes it to the trace. The trace is opened at the first round,
 * so that bad input leaves an earlier trace alone. A fault in it is held until the close, so that
 * it does not cost the result.
 */
public final class RoundLog implements AutoCloseable {
  private final Terminal terminal;
  private final Optional<OutputFile> trace;
  private @Nullable OutputStream out;
  private @Nullable IOException fault;

  public RoundLog(Terminal terminal, Optional<OutputFile> trace) {
    this.terminal = terminal;
    this.trace = trace;
  }

  /** The listener for one solve, counted from 1. */
  public Consumer<Round> forRepeat(int repeat) {
    return round -> {
      terminal.progress(() -> describe(repeat, round));
      write(out -> Json.line(out, json -> line(json, repeat, round)));
    };
  }

  /** Marks the work as done: a solve without rounds then leaves an empty trace, not an old one. */
  public void complete() {
    write(OutputStream::flush);
  }

  @Override
  public synchronized void close() {
    terminal.clearProgress();
    if (out != null) {
      write(OutputStream::close);
    }
    if (fault != null) {
      trace.orElseThrow().failed(fault);
    }
  }

  private synchronized void write(OutputFile.Content content) {
    if (trace.isEmpty() || fault != null) {
      return;
    }
    try {
      if (out == null) {
        out = trace.get().open();
      }
      content.writeTo(out);
    } catch (IOException e) {
      fault = e;
    }
  }

  private static void line(Json json, int repeat, Round round) {
    json.put("format_version", Outputs.FORMAT_VERSION);
    json.put("repeat", repeat);
    SolveJson.round(json, round);
  }

  private static String describe(int repeat, Round round) {
    return (repeat > 1 ? "solve " + repeat + ", " : "")
        + "round %d: objective %s, residuals %s and %s"
            .formatted(
                round.number(),
                Text.mw(round.objectiveMw()),
                Text.digits(round.primalResidual(), 2),
                Text.digits(round.dualResidual(), 2));
  }
}
