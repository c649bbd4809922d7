package io.headroom.bench;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH benchmarks for their time and allocation. */
public final class Micro implements Section {
  /**
   * One benchmark's cost per operation.
   *
   * @param name the class, the method and any parameters
   * @param error half the width of the time's 99.9% confidence interval
   */
  public record Score(String name, double microseconds, double error, double bytes) {}

  @Override
  public String name() {
    return "micro";
  }

  @Override
  public String title() {
    return "Time and allocation of the kernels (JMH)";
  }

  @Override
  public void run(Run run) throws RunnerException {
    Table table = run.table("Benchmark" + " ".repeat(27), "Time (us)", "Error (us)", "Bytes");
    for (Score score : measure(run, "io.headroom.bench.micro.")) {
      String bytes = String.format(Locale.ROOT, "%,.1f", score.bytes());
      table.row(score.name(), score.microseconds(), score.error(), bytes);
    }
  }

  /** Measures, in JVMs of their own, the benchmarks whose full names hold this text. */
  public static List<Score> measure(Run run, String name) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(run.quick() ? 200 : 1000);
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(Pattern.quote(name))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(run.quick() ? 1 : 2)
                .warmupIterations(run.quick() ? 4 : 8)
                .warmupTime(iteration)
                .measurementIterations(run.quick() ? 3 : 5)
                .measurementTime(iteration)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    return runner.run().stream().map(Micro::score).toList();
  }

  private static Score score(RunResult result) {
    BenchmarkParams params = result.getParams();
    List<String> words = new ArrayList<>();
    words.add(params.getBenchmark().replaceFirst(".*\\.(\\w+?)(Benchmark)?\\.", "$1."));
    params.getParamsKeys().forEach(key -> words.add(params.getParam(key)));
    Result<?> time = result.getPrimaryResult();
    Result<?> bytes =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
    return new Score(
        String.join(" ", words), time.getScore(), time.getScoreError(), bytes.getScore());
  }
}
