package io.headroom.bench.micro;

import io.headroom.agent.cone.GeneralRefinement;
import io.headroom.agent.cone.Refinement;
import io.headroom.agent.cone.SpectralRefinement;
import io.headroom.protocol.cone.Layout;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One bus refinement. Every point lies outside the set, so none takes the quick way out. */
@State(Scope.Thread)
public class RefinementBenchmark {
  /** Too many for the processor to learn their branches by heart. */
  private static final int POINTS = 4096;

  /** Flows of any size up to the boundary, or next to none around the edge of the hard case. */
  @Param({"ordinary", "nearly-hard"})
  public String points = "";

  private final Refinement spectral = new SpectralRefinement();
  private final Refinement general = new GeneralRefinement();
  private final double[] inputs = new double[POINTS * Layout.POINT];
  private final double[] point = new double[Layout.POINT];
  private int next;

  /** Draws the points. */
  @Setup
  public void draw() {
    Random random = new Random(1);
    boolean ordinary = points.equals("ordinary");
    for (int at = 0; at < inputs.length; at += Layout.POINT) {
      double v = random.nextDouble(0.9, 1.1);
      double l = ordinary ? random.nextDouble(0.01, 3) : v / 2 + tiny(random) - tiny(random);
      double flow = Math.sqrt(v * l) * (ordinary ? random.nextDouble() : tiny(random));
      double angle = random.nextDouble(2 * Math.PI);
      inputs[at] = v;
      inputs[at + 1] = l;
      inputs[at + 2] = flow * Math.cos(angle);
      inputs[at + 3] = flow * Math.sin(angle);
    }
  }

  /** The closed form that the agents use. */
  @Benchmark
  public double spectral() {
    return refineNext(spectral);
  }

  /** The general QP1QC solver on the same problem. */
  @Benchmark
  public double general() {
    return refineNext(general);
  }

  private double refineNext(Refinement refinement) {
    next = (next + 1) % POINTS;
    System.arraycopy(inputs, next * Layout.POINT, point, 0, Layout.POINT);
    return refinement.refine(point, 0);
  }

  private static double tiny(Random random) {
    return Math.pow(10, -random.nextDouble(2, 16));
  }
}
