package io.headroom.engine;

import io.headroom.config.ClusterSettings;
import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.host.Agents;
import io.headroom.engine.host.Agents.Purpose;
import io.headroom.engine.host.ClusterHost;
import io.headroom.engine.host.Host;
import io.headroom.engine.host.Kernels;
import io.headroom.engine.host.LocalHost;
import io.headroom.engine.host.LocalSystem;
import io.headroom.engine.map.Connected;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import io.headroom.result.BoundProgress;
import io.headroom.result.Round;
import io.headroom.result.SolveResult;
import io.headroom.result.UnavailableException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;

/**
 * Solves hosting-capacity studies, with one actor for each bus. Any number of threads may use it.
 *
 * <pre>{@code
 * Feeder feeder = Inputs.feeder(Path.of("feeder.m"));
 * Study study = Study.of(feeder, Inputs.sites(Path.of("sites.csv"), feeder));
 * try (Headroom headroom = Headroom.start()) {
 *   SolveResult result = headroom.solve(study);
 * }
 * }</pre>
 */
public final class Headroom implements AutoCloseable {
  private final Settings settings;
  private final Host host;
  private volatile boolean closed;

  private Headroom(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
  }

  /** Starts with the default settings. */
  public static Headroom start() {
    return start(Settings.defaults());
  }

  /** Starts an actor system in the background, or shares that of another which is open. */
  public static Headroom start(Settings settings) {
    return start(settings, notice -> {});
  }

  /**
   * The same, and tells of what happens in the deployment. With {@code headroom.cluster.listen}
   * set, it listens there for {@link Node}s until it is closed.
   *
   * @param notices gets a line of text, on any thread, when a node joins, is lost or is refused,
   *     and when a solve resumes from a checkpoint
   */
  public static Headroom start(Settings settings, Consumer<String> notices) {
    ClusterSettings cluster = settings.cluster();
    if (cluster.listen().isPresent()) {
      return new Headroom(settings, ClusterHost.listen(settings, notices));
    }
    if (cluster.nodes().isPresent() || cluster.assignment().isPresent()) {
      throw new SettingsException(
          "nodes need an address to join: give --listen HOST:PORT (headroom.cluster.listen)");
    }
    LocalSystem system = LocalSystem.acquire();
    return new Headroom(
        settings,
        new LocalHost(system::get, system::release, settings.rounds(), Kernels::of, notices));
  }

  /**
   * Runs the coordinator and the agents in the caller's actor system, which closing leaves running.
   * They use the dispatchers under {@code headroom-dispatchers} in its configuration.
   *
   * @throws SettingsException where the settings ask for a cluster, which needs a system of its own
   */
  public static Headroom on(ActorSystem<?> system, Settings settings) {
    if (settings.cluster().listen().isPresent()) {
      throw new SettingsException("headroom.cluster.listen needs Headroom.start, not Headroom.on");
    }
    return new Headroom(
        settings,
        new LocalHost(() -> system, () -> {}, settings.rounds(), Kernels::of, notice -> {}));
  }

  /**
   * The power flow with every site at full output and unity power factor. It starts no actors.
   *
   * @throws InputException where the power flow has no solution
   */
  public static FlowResult flow(Study study) {
    Connected sites = Connected.of(Models.of(study));
    return sites
        .flow()
        .orElseThrow(() -> sites.model().collapse(sites.pMw(), sites.qMvar()))
        .report();
  }

  /** The settings that this was started with. */
  public Settings settings() {
    return settings;
  }

  /** Solves a study, as {@link #solve(Study, SolverSettings, Consumer)} does. */
  public SolveResult solve(Study study) {
    return solve(study, round -> {});
  }

  /** Solves a study, and reports each round as it ends. */
  public SolveResult solve(Study study, Consumer<Round> progress) {
    return solve(study, settings.solver(), progress);
  }

  /**
   * Solves a study from scratch, with fresh agents and these solver settings. It blocks, so call it
   * from outside an actor. An interrupt ends it with a {@code CancellationException}.
   *
   * @param progress gets each round as it ends, on the coordinator's thread
   * @throws InputException where the study, the assignment or the checkpoint cannot be used
   * @throws UnavailableException where a solver library or the cluster cannot be had
   */
  public SolveResult solve(Study study, SolverSettings solver, Consumer<Round> progress) {
    return solve(study, solver, progress, bound -> {});
  }

  /**
   * The same, and tells how the search for a tighter bound stands.
   *
   * @param bounds is called on the caller's thread
   */
  public SolveResult solve(
      Study study,
      SolverSettings solver,
      Consumer<Round> progress,
      Consumer<BoundProgress> bounds) {
    return solve(study, solver, progress, bounds, Purpose.ONE_SOLVE);
  }

  /** The same for a case of a sweep or a comparison, which has a checkpoint file of its own. */
  SolveResult solveOneOfSeveral(Study study, SolverSettings solver, Consumer<Round> progress) {
    return solve(study, solver, progress, bound -> {}, Purpose.ONE_OF_SEVERAL);
  }

  private SolveResult solve(
      Study study,
      SolverSettings solver,
      Consumer<Round> progress,
      Consumer<BoundProgress> bounds,
      Purpose purpose) {
    long began = System.nanoTime();
    NetworkModel model = Models.of(study);
    Duration modelling = Duration.ofNanos(System.nanoTime() - began);
    try (Agents agents = open(solver, Optional.of(study), purpose)) {
      SolveResult result =
          new HostingSolver(solver, agents).solve(model, modelling, progress, bounds);
      return agents.deployment().map(result::withDeployment).orElse(result);
    }
  }

  /** Begins a series of solves that keep their agents. */
  Series series() {
    SolverSettings solver = settings.solver();
    return new Series(open(solver, Optional.empty(), Purpose.SERIES), solver);
  }

  /** Stops the actor system, unless it is the caller's or another still uses it. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      host.close();
    }
  }

  private Agents open(SolverSettings solver, Optional<Study> study, Purpose purpose) {
    if (closed) {
      throw new IllegalStateException("this Headroom is closed");
    }
    return host.open(solver, study, purpose);
  }
}
