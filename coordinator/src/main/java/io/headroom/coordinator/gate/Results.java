package io.headroom.coordinator.gate;

import io.headroom.coordinator.Background;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.result.Dispatch;
import io.headroom.result.Fairness;
import io.headroom.result.Finish;
import io.headroom.result.Round;
import io.headroom.result.SiteResult;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns a solution into the result that users read. */
public final class Results {
  /** A limit binds where the dispatch is within this many of the gate's tolerances of it. */
  private static final double BINDING_MARGIN = 10;

  private static final double FAR_FROM_BOUND = 0.05;

  private Results() {}

  /**
   * The result.
   *
   * @param given the network with the sites as the user gave them
   * @param start the time at which the solve began, from {@link System#nanoTime}
   */
  public static SolveResult of(
      NetworkModel given, Findings solution, List<Round> rounds, Preset preset, long start) {
    Conclusion end = solution.end();
    Formulation solved = solution.formulation();
    Optional<Fairness> fairness = solution.fairness();
    // Easing a limit would also raise a fair share, which the multipliers know nothing of.
    boolean priced = end.finish().isPresent() && fairness.filter(f -> f.share() < 1).isEmpty();
    OperatingPoint.Worth worth =
        priced ? end.optimum().orElseThrow() : OperatingPoint.Worth.UNKNOWN;
    Supplier<Optional<Finish>> finish =
        Background.start(() -> end.finish().map(steps -> finish(solved, steps)));
    Optional<Dispatch> dispatch =
        end.shown().flatMap(shown -> shown.flow().map(point -> dispatch(shown, point, worth)));
    List<String> warnings =
        new ArrayList<>(dispatch.map(d -> d.flow().warnings()).orElseGet(given::warnings));
    if (end.status() == Status.SOLVED && !rounds.isEmpty()) {
      Round last = rounds.get(rounds.size() - 1);
      double residual = Math.max(last.primalResidual(), last.dualResidual());
      if (residual > preset.tolerance() && end.claim().isPresent()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "the residuals stopped falling at %.1e, so the tolerance of %.1e was not reached",
                residual,
                preset.tolerance()));
      }
    }
    var claim = end.claim().map(solved::claim);
    OptionalDouble upper = solution.upperBoundMw();
    String message = Messages.of(end, given);
    if (upper.isPresent() && dispatch.isPresent()) {
      double reached = dispatch.get().objectiveMw();
      double room = upper.getAsDouble() - reached;
      // Within the gate's tolerance, a dispatch can pass the bound in its last digits.
      if (end.status() == Status.SOLVED
          && room < 0
          && -room < OperatingPoint.LOADING_TOLERANCE * Math.abs(reached)) {
        upper = OptionalDouble.of(reached);
      } else if (preset.trustsResiduals()
          && !rounds.isEmpty()
          && room > FAR_FROM_BOUND * Math.abs(upper.getAsDouble())) {
        String far =
            String.format(
                Locale.ROOT,
                "The paper's settings stopped at %.4g MW, far from the bound of %.4g MW; the default settings may find more.",
                reached,
                upper.getAsDouble());
        warnings.add(far);
        message += " " + far;
      }
    }
    return new SolveResult(
        end.status(),
        message,
        end.shown().map(shown -> setPoints(given.study().sites(), shown)).orElse(List.of()),
        dispatch,
        claim,
        upper,
        List.copyOf(rounds),
        finish.get(),
        fairness,
        Optional.empty(),
        List.copyOf(warnings),
        (System.nanoTime() - start) / 1e9,
        end.stop().reason(),
        solution.relaxationBoundMw().equals(solution.upperBoundMw())
            ? upper
            : solution.relaxationBoundMw());
  }

  private static List<SiteResult> setPoints(List<Site> sites, Candidate shown) {
    return IntStream.range(0, sites.size())
        .mapToObj(i -> new SiteResult(sites.get(i), shown.pMw()[i], shown.qMvar()[i]))
        .toList();
  }

  private static Dispatch dispatch(
      Candidate shown, OperatingPoint point, OperatingPoint.Worth worth) {
    FlowResult flow = point.report();
    Set<Limit> broken = new HashSet<>(flow.violations());
    List<Limit> binding =
        point.limits(-BINDING_MARGIN, worth).stream()
            .filter(limit -> broken.isEmpty() || !broken.contains(limit))
            .sorted(Comparator.comparingDouble(limit -> -limit.worthMw().orElse(0)))
            .toList();
    return new Dispatch(shown.objectiveMw(), shown.pvMw(), flow, binding);
  }

  private static Finish finish(Formulation solved, Conclusion.Finished finish) {
    Candidate reached = Candidate.of(solved, finish.from());
    double mw =
        reached.flow().isPresent() ? reached.objectiveMw() : solved.objectiveMw(finish.from());
    return new Finish(
        finish.optimum().steps(), mw, solved.claim(finish.from()).relativeErrorPercent());
  }
}
