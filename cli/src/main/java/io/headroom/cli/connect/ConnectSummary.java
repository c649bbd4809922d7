package io.headroom.cli.connect;

import io.headroom.cli.output.Assumptions;
import io.headroom.cli.output.Summary;
import io.headroom.cli.output.Text;
import io.headroom.cli.results.BusBook;
import io.headroom.cli.results.GridSummary;
import io.headroom.cli.results.SearchWords;
import io.headroom.engine.Connection;
import io.headroom.engine.Connections;
import io.headroom.grid.Limit;
import java.util.ArrayList;
import java.util.List;

/** Yes or no to each request, and what would turn a no into a yes. */
final class ConnectSummary {
  private static final int MOST_REQUESTS = 40;
  private static final int MOST_REMEDIED = 10;
  private static final int MOST_EASED = 4;

  private final Summary summary;
  private final Connections answers;
  private final BusBook book;

  ConnectSummary(Summary summary, Connections answers) {
    this.summary = summary;
    this.answers = answers;
    book = new BusBook(answers.study().feeder());
  }

  void write() {
    List<Connection> all = answers.requests();
    List<Connection> refused = all.stream().filter(one -> !one.fits()).toList();
    summary.paragraph(
        all.size() == 1
            ? single(all.get(0))
            : "%d of %d requests fit in full: %s of %s is granted."
                .formatted(
                    all.size() - refused.size(),
                    all.size(),
                    Text.mw(all.stream().mapToDouble(Connection::grantedMw).sum()),
                    Text.mw(all.stream().mapToDouble(one -> one.request().capacityMw()).sum())));
    List<Limit> broken = SearchWords.violations(answers.after());
    summary.line(
        "A power flow of what is granted "
            + (broken.isEmpty()
                ? "keeps every limit"
                : "breaks only limits that are broken already")
            + (broken.isEmpty()
                ? Assumptions.caveat(answers.study())
                : Assumptions.unrated(answers.study())));
    if (all.size() > 1) {
      summary.paragraph("In the order of the queue:");
      summary.table(
          all,
          MOST_REQUESTS,
          List.of(
              Summary.Column.text("Request", one -> one.request().name()),
              Summary.Column.text("Bus", one -> book.label(one.request().bus())),
              Summary.Column.number("Requested", one -> Text.mw(one.request().capacityMw())),
              Summary.Column.number("Granted", one -> Text.mw(one.grantedMw())),
              Summary.Column.text("Stopped by", one -> one.fits() ? "" : stop(one))));
    }
    for (Connection one : refused.subList(0, Math.min(MOST_REMEDIED, refused.size()))) {
      summary.paragraph(
          "For all "
              + Text.mw(one.request().capacityMw())
              + (one.request().name().isEmpty() ? "" : " of " + one.request().name())
              + " at bus "
              + book.label(one.request().bus())
              + ":");
      remedies(one.remedies().orElseThrow()).forEach(remedy -> summary.line("  " + remedy));
    }
    if (refused.size() > MOST_REMEDIED) {
      summary.paragraph(
          "--csv has the remedies of the other " + (refused.size() - MOST_REMEDIED) + ".");
    }
    SearchWords.brokenAlready(summary, broken);
    GridSummary.conditions(summary, answers.after().get(0));
  }

  /** A sentence for each remedy. */
  static List<String> remedies(Connection.Remedies remedies) {
    List<String> sentences = new ArrayList<>();
    // Rounded down, so that the factor that is shown does fit.
    remedies
        .powerFactor()
        .ifPresent(
            factor ->
                sentences.add(
                    "It fits at a power factor of %s, %s reactive power."
                        .formatted(
                            Text.fixed(Math.floor(1000 * factor) / 1000, 3),
                            remedies.absorbs() ? "absorbing" : "feeding in")));
    sentences.add(
        remedies
            .easing()
            .map(ConnectSummary::easing)
            .orElse("Easing limits does not help: the voltage collapses first."));
    remedies
        .flexible()
        .ifPresent(
            flexible ->
                sentences.add(
                    "A flexible connection loses %s of %s MWh (%s)%s."
                        .formatted(
                            Text.digits(flexible.lostMwh(), 4),
                            Text.digits(flexible.availableMwh(), 4),
                            Text.percent(flexible.lostMwh() / flexible.availableMwh()),
                            flexible.failedSteps() == 0
                                ? ""
                                : "; in "
                                    + Text.count(flexible.failedSteps(), "step", "steps")
                                    + " no dispatch keeps every limit")));
    return sentences;
  }

  private static String easing(Connection.Easing easing) {
    List<String> parts = new ArrayList<>();
    easing.limits().stream().limit(MOST_EASED).forEach(limit -> parts.add(eased(limit)));
    if (easing.limits().size() > MOST_EASED) {
      parts.add(Text.count(easing.limits().size() - MOST_EASED, "more limit", "more limits"));
    }
    easing
        .voltageChangePu()
        .ifPresent(pu -> parts.add("the voltage change to " + Text.fixed(pu, 4) + " p.u."));
    easing.reverseFlowMw().ifPresent(mw -> parts.add("the reverse flow to " + Text.mw(mw)));
    return parts.isEmpty()
        ? "At full output it keeps the limits, but not at every output below that."
        : ("It fits after easing " + String.join("; ", parts) + ".").replace("p.u..", "p.u.");
  }

  private static String eased(Limit limit) {
    String from = GridSummary.amount(limit, limit.limit());
    String to = GridSummary.amount(limit, limit.value());
    return "the "
        + GridSummary.name(limit)
        + (from.equals(to) ? " to just beyond " : " from " + from + " to ")
        + to;
  }

  private String single(Connection one) {
    String request =
        Text.mw(one.request().capacityMw()) + " at bus " + book.label(one.request().bus());
    return one.fits()
        ? "Yes: "
            + request
            + " fits."
            + (one.qMvar() == 0
                ? ""
                : " It must %s %s Mvar."
                    .formatted(
                        one.qMvar() < 0 ? "absorb" : "feed in",
                        Text.digits(Math.abs(one.qMvar()), 4)))
        : "No: of %s, %s fits. The limit is %s."
            .formatted(request, Text.mw(one.grantedMw()), stop(one));
  }

  private String stop(Connection one) {
    return Text.word(one.room().limit())
        + " at "
        + SearchWords.place(one.room())
        + (answers.options().loadCases().size() > 1
            ? ", in load case " + Text.digits(one.room().loadScale(), 6)
            : "");
  }
}
