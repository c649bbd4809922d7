package io.headroom.cli.output;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a result takes for granted, in the words that the summary, the JSON and the page share. */
public final class Assumptions {
  /** What is stated, in this order. */
  public enum Term {
    FILES,
    LOAD,
    VOLTAGE_BAND,
    RATINGS,
    CONTROLS,
    EXISTING_GENERATION,
    DATE
  }

  private static final String UNRATED = "no branch is rated";

  private final Map<Term, String> terms = new EnumMap<>(Term.class);
  private final Study study;

  Assumptions(Study study, List<Path> files) {
    this.study = study;
    Feeder feeder = study.feeder();
    double generationMw = feeder.buses().stream().mapToDouble(Bus::generationMw).sum();
    set(
        Term.FILES,
        files.stream().map(Path::toString).distinct().collect(Collectors.joining(", ")));
    setLoadCases(List.of(study.loadScale()));
    set(Term.VOLTAGE_BAND, band(study));
    set(Term.RATINGS, ratings(study));
    set(Term.CONTROLS, controls(study));
    set(
        Term.EXISTING_GENERATION,
        generationMw == 0 ? "none" : Text.mw(generationMw) + ", at the file's set power");
    set(Term.DATE, LocalDate.now(ZoneId.systemDefault()).toString());
  }

  /** The end of a sentence that says that the limits are kept. */
  public static String caveat(Study study) {
    return (study.holdsExistingViolations() ? ", with any that were broken already held" : "")
        + unrated(study);
  }

  /** The end of any other sentence on the limits. */
  public static String unrated(Study study) {
    return rated(study) == 0 ? ", but " + UNRATED + "." : ".";
  }

  /** What a term says. */
  public String get(Term term) {
    return terms.getOrDefault(term, "");
  }

  /** Words a term otherwise, for a command that does not take it from the study alone. */
  public void set(Term term, String text) {
    terms.put(term, text);
  }

  /** States the load at these scales, unless there are none. */
  public void setLoadCases(List<Double> scales) {
    double loadMw = study.feeder().buses().stream().mapToDouble(Bus::loadMw).sum();
    if (!scales.isEmpty()) {
      set(
          Term.LOAD,
          (scales.size() > 1 ? "the worst of " : "")
              + scales.stream()
                  .map(scale -> Text.digits(100 * scale, 6) + "%")
                  .collect(Collectors.joining(", "))
              + " of the file's "
              + Text.mw(loadMw));
    }
  }

  void json(Json json) {
    terms.forEach((term, text) -> json.put(term.name().toLowerCase(Locale.ROOT), text));
    json.put("rated_branches", rated(study));
    json.put("geographic", GeoJson.isGeographic(study.feeder()));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    terms.forEach(
        (term, text) ->
            lines.add(
                "  %-20s %s"
                    .formatted(
                        term.name().charAt(0) + Text.word(term).substring(1).replace('-', ' '),
                        text)));
    return lines;
  }

  private static String band(Study study) {
    Set<Integer> sources =
        study.feeder().sources().stream().map(Source::bus).collect(Collectors.toSet());
    DoubleSummaryStatistics low = new DoubleSummaryStatistics();
    DoubleSummaryStatistics high = new DoubleSummaryStatistics();
    for (int i = 0; i < study.feeder().buses().size(); i++) {
      Bus bus = study.feeder().buses().get(i);
      if (!bus.internal() && !sources.contains(i)) {
        low.accept(study.vminPu().orElse(bus.vminPu()));
        high.accept(study.vmaxPu().orElse(bus.vmaxPu()));
      }
    }
    String top =
        Double.isFinite(high.getMax())
            ? " to " + Text.digits(high.getMax(), 6) + " p.u."
            : " p.u. and up";
    boolean alike = low.getMin() == low.getMax() && high.getMin() == high.getMax();
    return (low.getCount() == 0
            ? "none"
            : (alike ? "" : "each bus's own, at the widest ") + Text.digits(low.getMin(), 6) + top)
        + (study.holdsExistingViolations() ? "; limits that are broken already are held" : "");
  }

  private static long rated(Study study) {
    boolean byDefault = Double.isFinite(study.defaultRatingMva());
    return study.feeder().branches().stream()
        .filter(branch -> isRated(branch.from(), byDefault) || isRated(branch.to(), byDefault))
        .count();
  }

  private static boolean isRated(Branch.End end, boolean byDefault) {
    return end.ratingMva() == 0 ? byDefault : Double.isFinite(end.ratingMva());
  }

  private static String ratings(Study study) {
    long rated = rated(study);
    int all = study.feeder().branches().size();
    return (rated == 0
            ? UNRATED
            : rated == all ? "every branch is rated" : rated + " of " + all + " branches are rated")
        + (Double.isFinite(study.defaultRatingMva())
            ? ", by default at " + Text.digits(study.defaultRatingMva(), 6) + " MVA"
            : "");
  }

  private static String controls(Study study) {
    return switch (study.controls()) {
      case OFF -> "off: taps and capacitors stay as the file has them";
      case LOCKED -> "locked: settled with no new power, then held";
      case ACTIVE -> "active: they answer the new power too";
    };
  }
}
