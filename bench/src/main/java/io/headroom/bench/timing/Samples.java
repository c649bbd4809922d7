package io.headroom.bench.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Repeated measurements. */
public final class Samples {
  private Samples() {}

  /** The wall-clock time of one run. */
  public static double seconds(Runnable task) {
    long start = System.nanoTime();
    task.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Measures until there are this many samples and this much time has passed. */
  public static <T> List<T> take(int fewest, double leastSeconds, Supplier<T> measure) {
    List<T> samples = new ArrayList<>();
    long start = System.nanoTime();
    while (samples.size() < fewest || System.nanoTime() - start < leastSeconds * 1e9) {
      samples.add(measure.get());
    }
    return samples;
  }

  /** The median. */
  public static double median(List<Double> samples) {
    return new Median().evaluate(samples.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
