package io.headroom.engine;

import io.headroom.engine.risk.Arrivals;
import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Limit;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * How much rooftop PV a feeder takes when nobody chooses where it goes. In each sample, roofs of
 * one size arrive at the buses with load, once each and in random order, until a limit breaks. The
 * constructors are not part of the API.
 *
 * @param siteMw the size of a roof, which feeds in all of it at unity power factor
 * @param roofs the number of buses with load
 * @param seed what the orders were drawn from; the same seed gives the same samples
 * @param samples the samples, in the order drawn
 * @param before the power flow with no new roof. A limit that it breaks ends a sample only where
 *     the roofs worsen it
 * @param warnings what is doubtful about the input or the result
 * @param seconds the time from the parsed study to the samples
 */
public record Risk(
    double siteMw,
    int roofs,
    long seed,
    List<Sample> samples,
    FlowResult before,
    List<String> warnings,
    double seconds) {
  private static final int MOST_SAMPLES = 1_000_000;

  /**
   * One order of arrival.
   *
   * @param roofs how many are connected before the first limit breaks; all, where none does
   * @param limit the limit that the next roof breaks most; empty where all fit or the voltage
   *     collapses
   */
  public record Sample(int roofs, Optional<Limit> limit) {}

  /** Draws samples for a study, whose own sites count as connected and at full output. */
  public static Risk of(Study study, double siteMw, int samples, long seed) {
    return of(study, siteMw, samples, seed, share -> {});
  }

  /**
   * Draws samples on all cores. It needs no actor system.
   *
   * @param progress gets the share of the samples that is done, on any thread
   * @throws InputException where the feeder has no load or no power flow
   */
  public static Risk of(
      Study study, double siteMw, int samples, long seed, DoubleConsumer progress) {
    if (!(siteMw > 0 && Double.isFinite(siteMw))) {
      throw new InputException("a roof's size is " + 1000 * siteMw + " kW, but must be above 0");
    }
    if (samples < 1 || samples > MOST_SAMPLES) {
      throw new InputException("samples is " + samples + ", but must be from 1 to " + MOST_SAMPLES);
    }
    long start = System.nanoTime();
    Arrivals arrivals = new Arrivals(Models.of(study), siteMw);
    long[] seeds = new SplittableRandom(seed).longs(samples).toArray();
    AtomicInteger done = new AtomicInteger();
    List<Sample> drawn =
        Arrays.stream(seeds)
            .parallel()
            .mapToObj(
                own -> {
                  Arrivals.End end = arrivals.run(arrivals.order(own));
                  progress.accept(done.incrementAndGet() / (double) samples);
                  return new Sample(end.roofs(), end.limit());
                })
            .toList();
    return new Risk(
        siteMw,
        arrivals.roofs(),
        seed,
        drawn,
        arrivals.before(),
        arrivals.warnings(),
        (System.nanoTime() - start) / 1e9);
  }

  /** The least connected PV that this percentage of the samples does not exceed. */
  public double percentileMw(double percent) {
    int[] counts = samples.stream().mapToInt(Sample::roofs).sorted().toArray();
    int rank = (int) Math.ceil(percent * counts.length / 100);
    return siteMw * counts[Math.max(0, Math.min(counts.length, rank) - 1)];
  }

  /** The share of the samples in which every roof fits. */
  public double shareUnlimited() {
    return samples.stream().filter(sample -> sample.roofs() == roofs).count()
        / (double) samples.size();
  }
}
