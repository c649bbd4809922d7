package io.headroom.bench.paper;

import io.headroom.agent.cone.Refinement;
import io.headroom.agent.cone.SpectralRefinement;
import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.bench.timing.Samples;
import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.engine.Headroom;
import io.headroom.engine.sdp.SdpRefinement;
import io.headroom.grid.Study;
import io.headroom.protocol.cone.Layout;
import io.headroom.result.SolveResult;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;

/** M3 against M4: one bus's refinement, and whole solves. */
public final class SpectralAgainstSdp implements Section {
  private static final int POINTS = 512;
  private static final double AGREEMENT = 1e-4;

  @Override
  public String name() {
    return "sdp";
  }

  @Override
  public String title() {
    return "The spectral refinement (M3) beside an SDP for each bus (M4)";
  }

  @Override
  public void run(Run run) {
    SolverSettings m4 = Settings.defaults().with("solve.method", "sdp").solver();
    perBus(run, new SdpRefinement(ScsAccess.semidefinite(m4)));
    List<Study> studies = run.own().map(List::of).orElseGet(() -> PaperPage.systems(run));
    Table table =
        run.table(
            "Whole solve", "M3 (ms)", "M4 (ms)", "Ratio", "M3 rounds", "M4 rounds", "Apart (%)");
    try (Headroom headroom = Headroom.start()) {
      for (Study study : studies) {
        List<SolveResult> fast = warm(run, () -> Run.solved(study, headroom.solve(study)));
        List<SolveResult> slow =
            Samples.take(1, 1, () -> Run.solved(study, headroom.solve(study, m4, round -> {})));
        table.row(
            study.feeder().name(),
            1000 * seconds(fast),
            1000 * seconds(slow),
            seconds(slow) / seconds(fast),
            fast.get(0).rounds().size(),
            slow.get(0).rounds().size(),
            Figures.error(100 * Math.abs(objective(slow) / objective(fast) - 1)));
      }
    }
  }

  private static void perBus(Run run, Refinement sdp) {
    double[] points = outside(run.quick() ? POINTS / 16 : POINTS);
    double[] bySpectral = new double[points.length];
    double[] bySdp = new double[points.length];
    Refinement spectral = new SpectralRefinement();
    double fast = warmSeconds(run, () -> refine(spectral, points, bySpectral));
    double slow = warmSeconds(run, () -> refine(sdp, points, bySdp));
    double apart = MathArrays.distanceInf(bySpectral, bySdp);
    if (!(apart < AGREEMENT)) {
      throw new Failed("the two refinements are " + apart + " apart");
    }
    double microseconds = 1e6 * Layout.POINT / points.length;
    run.table("One bus", "M3 (us)", "M4 (us)", "Ratio", "Apart (p.u.)")
        .row(
            "Projection",
            fast * microseconds,
            slow * microseconds,
            slow / fast,
            Figures.error(apart));
  }

  /** Points with v·l above P² + Q², so that the spectral method has no quick way out. */
  private static double[] outside(int count) {
    Random random = new Random(1);
    double[] points = new double[count * Layout.POINT];
    for (int at = 0; at < points.length; at += Layout.POINT) {
      points[at] = random.nextDouble(0.9, 1.1);
      points[at + 2] = random.nextDouble(-1, 1);
      points[at + 3] = random.nextDouble(-0.5, 0.5);
      double squared = points[at + 2] * points[at + 2] + points[at + 3] * points[at + 3];
      points[at + 1] = squared / points[at] * random.nextDouble(1, 2);
    }
    return points;
  }

  private static void refine(Refinement refinement, double[] points, double[] refined) {
    System.arraycopy(points, 0, refined, 0, points.length);
    for (int at = 0; at < points.length; at += Layout.POINT) {
      refinement.refine(refined, at);
    }
  }

  /** A short warm-up suffices for ratios this large, and what it lacks counts against M3. */
  private static <T> List<T> warm(Run run, Supplier<T> measure) {
    Samples.take(1, run.quick() ? 0.2 : 1.5, measure);
    return Samples.take(3, run.quick() ? 0.1 : 0.5, measure);
  }

  private static double warmSeconds(Run run, Runnable task) {
    return Samples.median(warm(run, () -> Samples.seconds(task)));
  }

  private static double seconds(List<SolveResult> results) {
    return Samples.median(results.stream().map(SolveResult::seconds).toList());
  }

  private static double objective(List<SolveResult> results) {
    return results.get(0).dispatch().orElseThrow().objectiveMw();
  }
}
