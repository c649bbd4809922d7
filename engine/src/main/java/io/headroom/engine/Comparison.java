package io.headroom.engine;

import io.headroom.config.Settings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** One study, solved by several of the paper's methods with otherwise equal settings. */
public final class Comparison {
  private final TrialQueue trials = new TrialQueue();
  private final TrialQueue warmUp = new TrialQueue();

  private Comparison(Study study, Settings settings, List<Method> methods) {
    for (Method method : methods) {
      String name = method.name().toLowerCase(Locale.ROOT);
      trials.add(name, study, settings.with("solve.method", name).solver());
    }
    if (methods.size() > 1) {
      warmUp.add("warm-up", study, settings.with("solve.method", "esr").solver());
    }
  }

  /**
   * Compares all four methods.
   *
   * @throws io.headroom.result.UnavailableException where SCS, which two of them need, is missing
   */
  public static Comparison of(Study study, Settings settings) {
    return of(study, settings, List.of(Method.values()));
  }

  /** Compares these methods, in this order. */
  public static Comparison of(Study study, Settings settings, List<Method> methods) {
    return new Comparison(study, settings, methods);
  }

  /**
   * Solves from scratch by each method, after one untimed solve. A trial's label is the method's
   * name.
   */
  public List<Trial> run(Headroom headroom) {
    return run(headroom, (label, round) -> {});
  }

  /** The same, telling of each round of ADMM as it ends. */
  public List<Trial> run(Headroom headroom, BiConsumer<String, Round> progress) {
    // Otherwise the first method with agents would be charged for starting the actor system.
    warmUp.run(headroom, (label, round) -> {});
    return trials.run(headroom, progress);
  }
}
