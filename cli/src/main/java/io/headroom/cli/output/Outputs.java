package io.headroom.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.cli.html.HtmlReport;
import io.headroom.grid.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The formats that the user asked for, each with its place. */
public record Outputs(
    Terminal terminal,
    Destinations destinations,
    Optional<OutputFile> json,
    Optional<OutputFile> csv,
    Optional<OutputFile> html) {

  /** Raised only where a key changes its meaning or goes away; new keys do not raise it. */
  public static final int FORMAT_VERSION = 1;

  private interface TextContent {
    void writeTo(Writer out) throws IOException;
  }

  /** The same without the table, for a command that has streamed it already. */
  public Outputs withoutCsv() {
    return new Outputs(terminal, destinations, json, Optional.empty(), html);
  }

  /** Writes every format and the summary. One that fails does not stop the others. */
  public void write(Report report) {
    terminal.clearProgress();
    report.warnings().forEach(terminal::warn);
    List<String> faults = new ArrayList<>();
    json.ifPresent(file -> attempt(file, out -> writeJson(report, out), faults));
    csv.ifPresent(file -> attempt(file, out -> report.csv(new Csv(out)), faults));
    html.ifPresent(
        file ->
            attempt(file, out -> HtmlReport.write(out, page -> writeJson(report, page)), faults));
    if (!destinations.takeStandardOutput()) {
      Summary summary = new Summary();
      report.summary(summary);
      terminal.print(summary);
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
  }

  private static void attempt(OutputFile file, TextContent content, List<String> faults) {
    try {
      file.write(
          bytes -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
            content.writeTo(text);
            text.flush();
          });
    } catch (InputException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
  }

  private static void writeJson(Report report, Writer out) throws IOException {
    Json.document(
        out,
        json -> {
          json.put("format_version", FORMAT_VERSION);
          json.put("command", report.command());
          json.put("headroom_version", Version.number());
          report.json(json);
          json.strings("warnings", report.warnings());
        });
  }
}
