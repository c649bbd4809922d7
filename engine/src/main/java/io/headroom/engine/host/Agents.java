package io.headroom.engine.host;

import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.rounds.ActorRunner;
import io.headroom.coordinator.rounds.Policy;
import io.headroom.result.Deployment;
import java.util.Optional;

/** The bus actors of one feeder, until they are closed. One thread may use them at a time. */
public final class Agents implements Runner, AutoCloseable {
  /** What the agents are opened for, which decides on the time limit and the checkpoint. */
  public enum Purpose {
    /** All runs of the rounds share the time limit. */
    ONE_SOLVE,
    /** The same, but other studies have the same checkpoint setting. */
    ONE_OF_SEVERAL,
    /** Many solves. Each run has the whole time limit, and none takes a checkpoint. */
    SERIES
  }

  /** From this many agents on, some 12 MB of them, their memory matters. */
  private static final int MANY = 20_000;

  private final ActorRunner runner;
  private final Policy policy;
  private final Purpose purpose;
  private final Runnable rest;
  private final Runnable release;
  private final long openedAt = System.nanoTime();
  private boolean many;

  /**
   * Agents on the runner's nodes.
   *
   * @param rest frees what the agents hold in this JVM, yet lets another run follow
   */
  Agents(ActorRunner runner, Policy policy, Purpose purpose, Runnable rest, Runnable release) {
    this.runner = runner;
    this.policy = policy;
    this.purpose = purpose;
    this.rest = rest;
    this.release = release;
  }

  @Override
  public <R> R run(Iteration<R> iteration) {
    many = iteration.agents() >= MANY;
    Policy left = policy.after(System.nanoTime() - openedAt);
    R result =
        runner.run(
            iteration,
            switch (purpose) {
              case ONE_SOLVE -> left;
              case ONE_OF_SEVERAL -> left.withCheckpointOf(iteration);
              case SERIES -> policy.withoutCheckpoint();
            });
    if (many && purpose != Purpose.SERIES && !iteration.auxiliary()) {
      // The certificate comes next, and a large one needs the agents' memory.
      rest.run();
    }
    return result;
  }

  /** Where the agents ran and what was sent; empty where none ran. */
  public Optional<Deployment> deployment() {
    return runner.deployment();
  }

  @Override
  public void close() {
    if (many) {
      rest.run();
    }
    release.run();
  }
}
