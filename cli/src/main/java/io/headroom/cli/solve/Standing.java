package io.headroom.cli.solve;

import io.headroom.cli.output.Text;
import io.headroom.config.SolverSettings;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.result.StopReason;
import java.util.Optional;

/**
 * How good a verified dispatch is known to be, in the words that the summary and the page share.
 */
final class Standing {
  /** A gap above this many percent is worth the hint that it can be narrowed. */
  private static final double WIDE_GAP_PERCENT = 0.1;

  private Standing() {}

  /** The objective, and what the upper bound says of it; empty without a verified dispatch. */
  static Optional<String> of(SolveReport report) {
    double weight = report.study().lossWeight();
    String what =
        weight == 0
            ? "PV"
            : "PV less " + (weight == 1 ? "" : Text.digits(weight, 6) + " x ") + "losses";
    return report
        .result()
        .dispatch()
        .filter(dispatch -> report.verified())
        .map(
            dispatch ->
                "The objective, %s, is %s. %s"
                    .formatted(what, Text.mw(dispatch.objectiveMw()), bound(report))
                    .strip());
  }

  /** Where the sites are curtailed and losses count, that this costs PV too. */
  static Optional<String> lossWeight(SolveReport report) {
    SolveResult result = report.result();
    if (result.status() != Status.SOLVED
        || report.study().lossWeight() == 0
        || result.dispatch().orElseThrow().pvMw() >= report.capacityMw() * (1 - 1e-6)) {
      return Optional.empty();
    }
    return Optional.of(
        (report.binding().isEmpty()
                ? "No limit is reached: the loss weight holds back the PV that would add more losses than it brings"
                : "Losses count against the PV, so the limits alone may allow more")
            + (result.fairness().isPresent()
                ? ", and a fair dispatch may feed in more PV than a plain one"
                : "")
            + ". --loss-weight 0 gives the most PV.");
  }

  private static String bound(SolveReport report) {
    SolveResult result = report.result();
    SolverSettings settings = report.settings();
    String rival = result.fairness().isPresent() ? "dispatch with that share" : "dispatch";
    if (report.global()) {
      return "No "
          + rival
          + " is more than "
          + SolveReport.GLOBAL_GAP_PERCENT
          + "% better, so it is the global optimum.";
    }
    if (result.stopReason() == StopReason.CONTROLS_UNSETTLED) {
      return result.message();
    }
    // The paper's preset may stop anywhere, so its answer is not even a local optimum.
    String local =
        result.status() == Status.SOLVED && !settings.paper() ? "It is a local optimum. " : "";
    if (result.upperBoundMw().isEmpty()) {
      boolean sought =
          settings.bounded() && result.seconds() < settings.timeLimit().toNanos() / 1e9;
      return local
          + (sought
              ? "The upper bound does not apply: it is for balanced radial networks with constant-power loads."
              : "No upper bound was computed.");
    }
    double gap = result.gapPercent().orElse(Double.NaN);
    String proven =
        "No %s can reach more than %s%s."
            .formatted(
                rival,
                Text.mw(result.upperBoundMw().getAsDouble()),
                Double.isNaN(gap) ? "" : ", which is " + Text.digits(gap, 2) + "% more");
    if (settings.certifyPercent().isPresent()) {
      return proven
          + (gap > settings.certifyPercent().getAsDouble()
              ? " The search ended before it reached the gap that was asked for."
              : "");
    }
    return proven
        + (gap > WIDE_GAP_PERCENT && !local.isEmpty()
            ? " --certify 0.1 narrows that gap, or finds a better dispatch."
            : "");
  }
}
