package io.headroom.bench.micro;

import io.headroom.bench.kit.Run;
import io.headroom.engine.Headroom;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole solve, from the parsed study to the verified answer, with a new actor for each bus. */
@State(Scope.Benchmark)
public class SolveBenchmark {
  private final Headroom headroom = Headroom.start();
  private final Study small = Run.composer().paper33();
  private final Study large = Run.composer().paper1137();

  /** The 33-bus feeder. */
  @Benchmark
  public SolveResult buses33() {
    return Run.solved(small, headroom.solve(small));
  }

  /** The 1,137-bus feeder. */
  @Benchmark
  public SolveResult buses1137() {
    return Run.solved(large, headroom.solve(large));
  }

  /** Stops the actor system. */
  @TearDown
  public void stop() {
    headroom.close();
  }
}
