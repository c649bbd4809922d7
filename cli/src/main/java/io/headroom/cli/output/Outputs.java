package io.headroom.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.cli.html.HtmlReport;
import io.headroom.grid.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formats that the user asked for, each with its place, and the input files that they name. */
public record Outputs(
    Terminal terminal,
    Destinations destinations,
    List<Path> files,
    Optional<OutputFile> json,
    Optional<OutputFile> csv,
    Optional<OutputFile> html,
    Optional<OutputFile> geoJson) {

  /** Raised only where a key changes its meaning or goes away; new keys do not raise it. */
  public static final int FORMAT_VERSION = 1;

  private interface TextContent {
    void writeTo(Writer out) throws IOException;
  }

  /** The same without the table, for a command that has streamed it already. */
  public Outputs withoutCsv() {
    return new Outputs(terminal, destinations, files, json, Optional.empty(), html, geoJson);
  }

  /** The same with a map, where there is a path for one. */
  public Outputs withGeoJson(@Nullable Path path) {
    return new Outputs(
        terminal,
        destinations,
        files,
        json,
        csv,
        html,
        Optional.ofNullable(path).map(place -> destinations.claim("--geojson", place)));
  }

  /** Writes every format and the summary. One that fails does not stop the others. */
  public void write(Report report) {
    terminal.clearProgress();
    Assumptions assumptions = new Assumptions(report.study(), files);
    report.assume(assumptions);
    Optional<GeoJson> map =
        geoJson.map(file -> new GeoJson(report.study().feeder(), report.features()));
    List<String> warnings =
        Stream.concat(
                report.warnings().stream(), map.stream().flatMap(one -> one.warnings().stream()))
            .map(terminal::withOptions)
            .toList();
    warnings.forEach(terminal::warn);
    TextContent document = out -> writeJson(report, assumptions, warnings, out);
    List<String> faults = new ArrayList<>();
    json.ifPresent(file -> attempt(file, document, faults));
    csv.ifPresent(file -> attempt(file, out -> report.csv(new Csv(out)), faults));
    html.ifPresent(file -> attempt(file, out -> HtmlReport.write(out, document::writeTo), faults));
    geoJson.ifPresent(
        file -> attempt(file, out -> Json.document(out, map.orElseThrow()::write), faults));
    if (!destinations.takeStandardOutput()) {
      Summary summary = new Summary();
      report.summary(summary);
      summary.afterAnswer(assumptions.lines());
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

  private static void writeJson(
      Report report, Assumptions assumptions, List<String> warnings, Writer out)
      throws IOException {
    Json.document(
        out,
        json -> {
          json.put("format_version", FORMAT_VERSION);
          json.put("command", report.command());
          json.put("headroom_version", Version.number());
          report.json(json);
          json.object("assumptions", () -> assumptions.json(json));
          json.strings("warnings", warnings);
        });
  }
}
