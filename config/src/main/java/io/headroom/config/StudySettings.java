package io.headroom.config;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The settings under {@code headroom.study}: the study options of the command line, by the same
 * names. An empty one is not set. The study itself checks their ranges.
 *
 * @param options every option that is set, in the words that {@code Study.with} takes
 */
public record StudySettings(
    OptionalDouble loadScale,
    OptionalDouble vminPu,
    OptionalDouble vmaxPu,
    OptionalDouble defaultRatingMva,
    OptionalDouble powerLimitMw,
    OptionalDouble powerFactor,
    OptionalDouble lossWeight,
    OptionalDouble minShare,
    boolean fair,
    Map<String, String> options) {

  /** Settings with none of the options by name. */
  public StudySettings(
      OptionalDouble loadScale,
      OptionalDouble vminPu,
      OptionalDouble vmaxPu,
      OptionalDouble defaultRatingMva,
      OptionalDouble powerLimitMw,
      OptionalDouble powerFactor,
      OptionalDouble lossWeight,
      OptionalDouble minShare,
      boolean fair) {
    this(
        loadScale,
        vminPu,
        vmaxPu,
        defaultRatingMva,
        powerLimitMw,
        powerFactor,
        lossWeight,
        minShare,
        fair,
        Map.of());
  }

  static StudySettings read(Section study) {
    Map<String, String> options = study.texts();
    options.put("fair", study.flag("fair") ? "on" : "off");
    return new StudySettings(
        study.optionalNumber("load-scale"),
        study.optionalNumber("vmin"),
        study.optionalNumber("vmax"),
        study.optionalNumber("default-rating"),
        study.optionalNumber("power-limit"),
        study.optionalNumber("power-factor"),
        study.optionalNumber("loss-weight"),
        study.optionalNumber("min-share"),
        study.flag("fair"),
        Collections.unmodifiableMap(options));
  }
}
