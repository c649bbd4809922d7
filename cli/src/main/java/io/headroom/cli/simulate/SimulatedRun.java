package io.headroom.cli.simulate;

import io.headroom.cli.output.Text;
import io.headroom.result.Deployment;
import io.headroom.result.Dispatch;
import io.headroom.result.Round;
import io.headroom.result.SimulationResult;
import io.headroom.result.SimulationResult.Event;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What is reported of one simulated run. It is small, so that thousands fit in memory.
 *
 * @param status empty where the coordinator gave up
 * @param objectiveMw NaN where there is no dispatch
 * @param identical true where every round's residuals and every set point are the reference's, bit
 *     for bit
 */
public record SimulatedRun(
    int seed,
    Optional<Status> status,
    double objectiveMw,
    boolean identical,
    int rounds,
    double simulatedSeconds,
    long messages,
    long bytes,
    long resends,
    long recoveries,
    int crashes,
    List<Event> events) {

  /** A run, held against the one without faults. */
  public static SimulatedRun of(SimulationResult run, SimulationResult reference) {
    Optional<SolveResult> result = run.result();
    return new SimulatedRun(
        run.seed(),
        result.map(SolveResult::status),
        result.flatMap(SolveResult::dispatch).map(Dispatch::objectiveMw).orElse(Double.NaN),
        result.isPresent()
            && result
                .map(SimulatedRun::numbers)
                .equals(reference.result().map(SimulatedRun::numbers)),
        result.map(solved -> solved.rounds().size()).orElse(0),
        run.simulatedSeconds(),
        count(run, Deployment::messages),
        count(run, Deployment::bytes),
        count(run, Deployment::resends),
        count(run, Deployment::recoveries),
        run.crashes(),
        run.events());
  }

  String outcome() {
    return status.map(Text::word).orElse("gave-up");
  }

  private static long count(SimulationResult run, ToLongFunction<Deployment> counter) {
    return run.deployment().stream().mapToLong(counter).sum();
  }

  private static List<Double> numbers(SolveResult result) {
    return Stream.concat(
            result.rounds().stream().flatMap(SimulatedRun::numbers),
            result.sites().stream().flatMap(site -> Stream.of(site.pMw(), site.qMvar())))
        .toList();
  }

  private static Stream<Double> numbers(Round round) {
    return Stream.of(round.primalResidual(), round.dualResidual(), round.objectiveMw());
  }
}
