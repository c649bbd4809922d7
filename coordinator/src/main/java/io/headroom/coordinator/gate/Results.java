package io.headroom.coordinator.gate;

import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.tree.LocalOptimum;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.tree.FlowReport;
import io.headroom.grid.tree.LimitCheck;
import io.headroom.grid.tree.Names;
import io.headroom.grid.tree.State;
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

/** Turns an answer into the result that users read. */
public final class Results {
  /** A limit binds where the dispatch is within this many of the gate's tolerances of it. */
  private static final double BINDING_MARGIN = 10;

  private static final double FAR_FROM_BOUND = 0.05;
  private static final int LIMITS_NAMED = 10;

  private Results() {}

  /**
   * The result.
   *
   * @param sites the sites as the user gave them
   * @param bound asked for last, so that it can be worked out alongside
   * @param paper whether the paper's preset was used, whose stopping rule may end far too early
   * @param start the time at which the solve began, from {@link System#nanoTime}
   */
  public static SolveResult of(
      ConeProgram program,
      List<Site> sites,
      Answer answer,
      List<Round> rounds,
      Supplier<OptionalDouble> bound,
      Optional<Fairness> fairness,
      boolean paper,
      long start) {
    // Easing a limit would also raise a fair share, which the multipliers know nothing of.
    boolean priced = answer.optimum.isPresent() && fairness.filter(f -> f.share() < 1).isEmpty();
    LimitCheck.Worth worth = priced ? answer.optimum.get()::worthMw : LimitCheck.Worth.UNKNOWN;
    Optional<Dispatch> dispatch =
        answer.trial.flatMap(trial -> trial.flow().map(state -> dispatch(trial, state, worth)));
    List<String> warnings =
        new ArrayList<>(
            dispatch.map(d -> d.flow().warnings()).orElseGet(program.network::warnings));
    var claim = answer.claim.map(x -> Claims.of(program, x));
    OptionalDouble upper =
        answer.status == Status.INFEASIBLE ? OptionalDouble.empty() : bound.get();
    if (answer.status == Status.SOLVED && upper.isPresent()) {
      // Within the gate's tolerance, a dispatch can pass the bound in its last digits.
      double reached = dispatch.orElseThrow().objectiveMw();
      double excess = reached - upper.getAsDouble();
      upper =
          excess > 0 && excess < LimitCheck.LOADING_TOLERANCE * Math.abs(reached)
              ? OptionalDouble.of(reached)
              : upper;
    }
    String message = message(answer);
    if (paper && upper.isPresent() && dispatch.isPresent()) {
      double reached = dispatch.get().objectiveMw();
      if (upper.getAsDouble() - reached > FAR_FROM_BOUND * Math.abs(upper.getAsDouble())) {
        String far =
            format(
                "The paper's settings stopped at %.4g MW, far from the bound of %.4g MW; the default settings may find more.",
                reached, upper.getAsDouble());
        warnings.add(far);
        message += " " + far;
      }
    }
    return new SolveResult(
        answer.status,
        message,
        answer.trial.map(trial -> setPoints(sites, trial)).orElse(List.of()),
        dispatch,
        claim,
        upper,
        List.copyOf(rounds),
        answer.beforeFinish.map(x -> finish(program, answer.optimum.orElseThrow(), x)),
        fairness,
        Optional.empty(),
        List.copyOf(warnings),
        (System.nanoTime() - start) / 1e9);
  }

  private static List<SiteResult> setPoints(List<Site> sites, Trial trial) {
    return IntStream.range(0, sites.size())
        .mapToObj(i -> new SiteResult(sites.get(i), trial.pMw()[i], trial.qMvar()[i]))
        .toList();
  }

  private static Dispatch dispatch(Trial trial, State state, LimitCheck.Worth worth) {
    FlowResult flow = FlowReport.of(state, trial.program().sites.warnings());
    Set<Limit> broken = new HashSet<>(flow.violations());
    List<Limit> binding =
        LimitCheck.beyond(state, -BINDING_MARGIN, worth).stream()
            .filter(limit -> broken.isEmpty() || !broken.contains(limit))
            .sorted(Comparator.comparingDouble(limit -> -limit.worthMw().orElse(0)))
            .toList();
    return new Dispatch(trial.objectiveMw(), trial.pvMw(), flow, binding);
  }

  private static Finish finish(ConeProgram program, LocalOptimum optimum, double[] before) {
    Trial reached = Trial.of(program, before);
    double mw =
        reached.flow().isPresent() ? reached.objectiveMw() : Claims.objectiveMw(program, before);
    return new Finish(optimum.steps(), mw, Claims.relativeErrorPercent(program, before));
  }

  /** Why a solve ended as it did, for the user. */
  public static String message(Answer answer) {
    Optional<State> flow = answer.trial.flatMap(Trial::flow);
    String broken =
        flow.map(state -> describe(LimitCheck.violations(state))).orElse("the voltage collapses");
    return switch (answer.status) {
      case SOLVED -> "A power flow of the dispatch keeps every limit.";
      case LIMITS_VIOLATED -> "A power flow rejects the method's dispatch: " + broken + ".";
      case INFEASIBLE -> answer.reason + " At best, " + broken + ".";
      case NOT_CONVERGED ->
          "The solve stopped early: "
              + answer.reason
              + (flow.isPresent()
                  ? ". The dispatch shown keeps every limit, but a better one may exist."
                  : ". No dispatch that keeps the limits was found.");
    };
  }

  private static String describe(List<Limit> violations) {
    List<String> parts = new ArrayList<>();
    for (Limit.Kind kind : Limit.Kind.values()) {
      List<String> places =
          violations.stream().filter(limit -> limit.kind() == kind).map(Limit::at).toList();
      if (!places.isEmpty()) {
        boolean one = places.size() == 1;
        String pattern =
            switch (kind) {
              case VOLTAGE_MAX -> "the voltage is over its limit at bus%s %s";
              case VOLTAGE_MIN -> "the voltage is under its limit at bus%s %s";
              case THERMAL -> "the current is over the rating on branch%s %s";
              case POWER -> "the active power is over its limit on branch%s %s";
            };
        parts.add(format(pattern, one ? "" : "es", Names.some(places, LIMITS_NAMED)));
      }
    }
    return String.join("; ", parts);
  }

  private static String format(String pattern, Object first, Object second) {
    return String.format(Locale.ROOT, pattern, first, second);
  }
}
