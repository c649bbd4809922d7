package io.headroom.bench.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.grid.BusFlow;
import io.headroom.result.Claim;
import io.headroom.result.SolveResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Table cells that hold our figure, with the paper's behind it in brackets. */
final class Figures {
  static final List<String> HEADINGS =
      List.of("PV (MW)", "Loss (MW)", "A.E. (p.u.)", "R.E. (%)", "Rounds", "Highest V", "Status");

  private static final List<CSVRecord> PUBLISHED = read();

  private Figures() {}

  /** The cells under {@link #HEADINGS}, beside the paper's case of this name. */
  static List<String> of(SolveResult result, String published) {
    CSVRecord paper =
        PUBLISHED.stream().filter(row -> row.get("case").equals(published)).findAny().orElseThrow();
    Optional<Claim> claim = result.claim();
    List<String> cells = new ArrayList<>();
    cells.add(pair(figure(claim, Claim::pvMw), paper.get("pv_mw"), false));
    cells.add(pair(figure(claim, Claim::lossMw), paper.get("loss_mw"), false));
    cells.add(pair(figure(claim, Claim::absoluteErrorPu), paper.get("absolute_pu"), true));
    cells.add(
        pair(figure(claim, Claim::relativeErrorPercent), paper.get("relative_percent"), true));
    String rounds = paper.get("rounds");
    cells.add(result.rounds().size() + (rounds.isEmpty() ? "" : " [" + rounds + "]"));
    cells.add(
        fixed(
            figure(
                result.dispatch(),
                real -> real.flow().buses().stream().mapToDouble(BusFlow::vmPu).max().orElse(0))));
    cells.add(result.status().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    return cells;
  }

  static <T> double figure(Optional<T> value, ToDoubleFunction<T> part) {
    return value.isPresent() ? part.applyAsDouble(value.get()) : Double.NaN;
  }

  static String fixed(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
  }

  /** An error, which may be of any size. */
  static String error(double value) {
    String format = value >= 10 ? "%.0f" : value >= 0.001 ? "%.2g" : "%.1e";
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Figures.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String pair(double ours, String printed, boolean isError) {
    double theirs = Double.parseDouble(printed);
    return "%s [%s]"
        .formatted(isError ? error(ours) : fixed(ours), isError ? error(theirs) : fixed(theirs));
  }

  private static List<CSVRecord> read() {
    CSVFormat format = CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().get();
    try (CSVParser parser = CSVParser.parse(resource("published.csv"), format)) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
