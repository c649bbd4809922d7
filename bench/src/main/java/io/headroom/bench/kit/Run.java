package io.headroom.bench.kit;

import io.headroom.bench.feeders.Composer;
import io.headroom.bench.ipopt.Ipopt;
import io.headroom.bench.timing.Machine;
import io.headroom.bench.timing.Samples;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the user asked of the benchmarks.
 *
 * @param quick true for small studies and few repeats, which show that things work
 * @param own the user's study, in place of the composed ones
 * @param out takes Markdown
 */
public record Run(boolean quick, Optional<Study> own, PrintWriter out) {
  /** A path below the project's root. */
  public static Path project(String relative) {
    return Path.of(System.getProperty("headroom.root", ".")).resolve(relative);
  }

  /** The project's composed studies. */
  public static Composer composer() {
    return Composer.from(project("examples"));
  }

  /** The result of a solve, which must have passed the power flow's check. */
  public static SolveResult solved(Study study, SolveResult result) {
    if (result.status() != Status.SOLVED) {
      throw new Section.Failed(study.feeder().name() + " is not solved. " + result.message());
    }
    return result;
  }

  /** Starts a table. */
  public Table table(String... headings) {
    return new Table(out, headings);
  }

  /** Prints a paragraph. */
  public void note(String text) {
    out.println();
    out.println(text);
    out.flush();
  }

  /** Repeats a measurement, after the JIT compiler has had time to settle on it. */
  public <T> List<T> warm(Supplier<T> measure) {
    Samples.take(2, quick ? 1 : 10, measure);
    return Samples.take(quick ? 3 : 5, quick ? 0.3 : 3, measure);
  }

  /** IPOPT's solve of median time, with the cores to itself. */
  public Ipopt.Answer peer(Ipopt ipopt, Study study) {
    Supplier<Ipopt.Answer> solve = ipopt.prepare(study);
    Machine.awaitIdle();
    List<Ipopt.Answer> answers = Samples.take(1, quick ? 0.3 : 5, solve);
    answers.sort(Comparator.comparingDouble(Ipopt.Answer::seconds));
    return answers.get((answers.size() - 1) / 2);
  }

  /** The median seconds of a task, warm. */
  public double warmSeconds(Runnable task) {
    return Samples.median(warm(() -> Samples.seconds(task)));
  }
}
