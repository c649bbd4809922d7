package io.headroom.engine;

import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.result.Round;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One study, solved for each of several values of one option. */
public final class Sweep {
  private static final String BAND = "band";
  private static final List<String> SOLVER_OPTIONS =
      List.of("rho", "tolerance", "max-rounds", "method", "solver", "preset");
  private static final List<String> STUDY_OPTIONS =
      List.of(
          "load-scale",
          "vmin",
          "vmax",
          "default-rating",
          "power-limit",
          "power-factor",
          "loss-weight",
          "min-share");

  private final TrialQueue trials = new TrialQueue();

  private Sweep(Study study, Settings settings, String option, List<String> values) {
    if (!options().contains(option)) {
      throw new InputException(
          "'%s' cannot be varied; choose from %s".formatted(option, String.join(", ", options())));
    }
    if (values.isEmpty()) {
      throw new InputException("there are no values of " + option + " to try");
    }
    for (String value : values) {
      try {
        if (SOLVER_OPTIONS.contains(option)) {
          trials.add(value, study, settings.with("solve." + option, value).solver());
        } else {
          trials.add(value, change(study, option, value), settings.solver());
        }
      } catch (InputException | SettingsException e) {
        throw new InputException(option + "=" + value + ": " + e.getMessage(), e);
      }
    }
  }

  /**
   * Prepares a sweep, and refuses a bad value before anything is solved.
   *
   * @param option one of {@link #options}
   * @param values as on the command line; a band is {@code VMIN:VMAX}
   */
  public static Sweep of(Study study, Settings settings, String option, List<String> values) {
    return new Sweep(study, settings, option, values);
  }

  /** What can be varied: options of the command line without their dashes, and {@code band}. */
  public static List<String> options() {
    return Stream.of(SOLVER_OPTIONS, STUDY_OPTIONS, List.of(BAND))
        .flatMap(names -> names.stream())
        .sorted()
        .toList();
  }

  /** Solves from scratch for each value. A trial's label is its value. */
  public List<Trial> run(Headroom headroom) {
    return run(headroom, (label, round) -> {});
  }

  /** The same, telling of each round of ADMM as it ends. */
  public List<Trial> run(Headroom headroom, BiConsumer<String, Round> progress) {
    return trials.run(headroom, progress);
  }

  private static Study change(Study study, String option, String value) {
    if (!option.equals(BAND)) {
      return study.with(option, String.valueOf(number(value)));
    }
    String[] ends = value.split(":", -1);
    if (ends.length != 2) {
      throw new InputException("a band is VMIN:VMAX, such as 0.95:1.05");
    }
    return study.withVmin(number(ends[0])).withVmax(number(ends[1]));
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not a number", e);
    }
  }
}
