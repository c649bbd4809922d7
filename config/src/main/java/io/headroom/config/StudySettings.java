package io.headroom.config;

import java.util.OptionalDouble;

/**
 * The settings under {@code headroom.study}: the study options of the command line, by the same
 * names. An empty one is not set. The study itself checks their ranges.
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
    boolean fair) {

  static StudySettings read(Section study) {
    return new StudySettings(
        study.optionalNumber("load-scale"),
        study.optionalNumber("vmin"),
        study.optionalNumber("vmax"),
        study.optionalNumber("default-rating"),
        study.optionalNumber("power-limit"),
        study.optionalNumber("power-factor"),
        study.optionalNumber("loss-weight"),
        study.optionalNumber("min-share"),
        study.flag("fair"));
  }
}
