package io.headroom.engine;

import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.rounds.EvenPlacement;
import io.headroom.coordinator.rounds.NoNodeLeft;
import io.headroom.coordinator.rounds.Placement;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.host.Assignment;
import io.headroom.engine.host.Kernels;
import io.headroom.engine.sim.World;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.result.SimulationResult;
import io.headroom.result.SolveResult;
import io.headroom.result.UnavailableException;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves a study over a simulated network, to see what delays and faults would do to a deployment.
 * The coordinator's and the nodes' logic is the real one; the clock and the links are not. It runs
 * on the caller's thread, and the same study and settings give the same run.
 *
 * <pre>{@code
 * Settings lossy = Settings.defaults().with("cluster.nodes", 8).with("simulation.loss", 0.2);
 * double seconds = Simulation.run(study, lossy).simulatedSeconds();
 * }</pre>
 */
public final class Simulation {
  private static final int DEFAULT_NODES = 3;

  private Simulation() {}

  /** One solve, as {@code headroom.simulation}, {@code .rounds} and {@code .cluster} describe. */
  public static SimulationResult run(Study study, Settings settings) {
    SolverSettings solver = settings.solver();
    World world =
        new World(
            settings.simulation(),
            Policy.remote(settings.rounds(), solver.timeLimit()).withoutCheckpoint(),
            placement(study, settings),
            rule -> Kernels.of(rule, solver));
    Optional<SolveResult> result = Optional.empty();
    try {
      SolveResult solved =
          new HostingSolver(solver, world, world::now).solve(Models.of(study), round -> {});
      result = Optional.of(world.deployment().map(solved::withDeployment).orElse(solved));
    } catch (UnavailableException e) {
      if (!(e.getCause() instanceof NoNodeLeft silence)) {
        throw e;
      }
      world.notice("the coordinator gives up: " + silence.getMessage());
    }
    return new SimulationResult(
        settings.simulation().seed(),
        result,
        world.deployment(),
        world.now() / 1e9,
        world.crashes(),
        world.events());
  }

  private static Placement placement(Study study, Settings settings) {
    Optional<Assignment> assignment = Assignment.of(settings.cluster());
    assignment.ifPresent(buses -> buses.check(study.feeder()));
    int count = settings.cluster().nodes().orElse(DEFAULT_NODES);
    Placement placement =
        assignment.isPresent()
            ? assignment.get()
            : new EvenPlacement(IntStream.rangeClosed(1, count).mapToObj(i -> "n" + i).toList());
    if (settings.simulation().slowNodes() > placement.nodes().size()) {
      throw new SettingsException(
          "slow-nodes is %d, but there are only %d nodes"
              .formatted(settings.simulation().slowNodes(), placement.nodes().size()));
    }
    return placement;
  }
}
