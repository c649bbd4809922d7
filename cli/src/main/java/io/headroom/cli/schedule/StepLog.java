package io.headroom.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.headroom.cli.output.Csv;
import io.headroom.cli.output.OutputFile;
import io.headroom.cli.output.Terminal;
import io.headroom.cli.output.Text;
import io.headroom.cli.output.Trace;
import io.headroom.cli.results.GridJson;
import io.headroom.engine.ScheduleResult;
import io.headroom.engine.ScheduleStep;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.result.SiteResult;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows a schedule's progress, and writes each step as it is settled. */
public final class StepLog {
  private final Study study;
  private final Terminal terminal;
  private final boolean reactive;
  private final Trace trace;
  private Optional<OutputFile> table = Optional.empty();

  private @Nullable ScheduleResult result;

  public StepLog(Study study, Terminal terminal, Trace trace) {
    this.study = study;
    this.terminal = terminal;
    this.trace = trace;
    reactive =
        study.sites().stream().anyMatch(site -> site.powerFactor().orElse(study.powerFactor()) < 1);
  }

  /** Runs a schedule. A table in a file replaces the old one only once it is whole. */
  public ScheduleResult during(
      Optional<OutputFile> csv, Function<Consumer<ScheduleStep>, ScheduleResult> run) {
    table = csv;
    if (csv.isPresent()) {
      csv.get().write(out -> result = run.apply(step -> add(step, out)));
    } else {
      result = run.apply(step -> add(step, OutputStream.nullOutputStream()));
    }

    return Objects.requireNonNull(result);
  }

  private void add(ScheduleStep step, OutputStream tableOut) {
    terminal.progress(
        () ->
            "step %d of %d (%d%%), %s"
                .formatted(
                    step.number(), step.steps(), 100L * step.number() / step.steps(), step.time()));
    table = write(table, file -> writeRow(step, tableOut, file.regularFile().isEmpty()));
    writeLine(step);
  }

  private interface Writing {
    void to(OutputFile file) throws IOException;
  }

  /** Returns the output, unless its reader has seen enough. */
  private static Optional<OutputFile> write(Optional<OutputFile> output, Writing writing) {
    if (output.isPresent()) {
      try {
        writing.to(output.get());
      } catch (IOException e) {
        output.get().failed(e);
        return Optional.empty();
      }
    }
    return output;
  }

  private void writeRow(ScheduleStep step, OutputStream out, boolean flush) throws IOException {
    StringBuilder text = new StringBuilder();
    if (step.number() == 1) {
      new Csv(text).row(header());
    }
    List<Object> cells =
        new ArrayList<>(
            List.of(
                step.number(),
                step.time(),
                step.status(),
                step.loadScale(),
                step.availableMw(),
                step.pvMw(),
                step.curtailedMw(),
                step.lossMw(),
                step.limits().stream()
                    .map(
                        limit ->
                            Text.word(limit.kind())
                                + " "
                                + limit.at()
                                + limit.phase().map(phase -> " " + phase).orElse(""))
                    .collect(joining(" | "))));
    for (SiteResult site : step.sites()) {
      cells.add(site.pMw());
      if (reactive) {
        cells.add(site.qMvar());
      }
    }
    new Csv(text).row(cells);
    out.write(text.toString().getBytes(UTF_8));
    if (flush) {
      out.flush();
    }
  }

  private List<String> header() {
    List<String> header =
        new ArrayList<>(
            List.of(
                "step",
                "time",
                "status",
                "load_scale",
                "available_mw",
                "pv_mw",
                "curtailed_mw",
                "loss_mw",
                "limits"));
    Set<String> taken = new HashSet<>();
    for (Site site : study.sites()) {
      String label = site.name().isEmpty() ? "bus " + site.bus() : site.name();
      while (!taken.add(label)) {
        label += " (" + (taken.size() + 1) + ")";
      }
      header.add(label + " p_mw");
      if (reactive) {
        header.add(label + " q_mvar");
      }
    }
    return header;
  }

  private void writeLine(ScheduleStep step) {
    trace.line(
        json -> {
          json.put("step", step.number());
          json.put("time", step.time());
          json.put("status", step.status());
          json.put("message", step.message());
          json.put("load_scale", step.loadScale());
          json.put("loss_mw", step.lossMw());
          json.numbers(
              "available_mw", step.sites().stream().map(s -> s.site().capacityMw()).toList());
          json.numbers("p_mw", step.sites().stream().map(SiteResult::pMw).toList());
          json.numbers("q_mvar", step.sites().stream().map(SiteResult::qMvar).toList());
          GridJson.limits(json, "limits", step.limits());
          json.objects(
              "controls",
              step.controls(),
              control -> {
                json.put("control", control.control());
                json.put("tap", control.tap());
                json.put("state", control.closed().map(closed -> closed ? "closed" : "open"));
              });
        });
  }
}
