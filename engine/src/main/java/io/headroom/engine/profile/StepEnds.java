package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import java.util.Arrays;

/** Tells whether a profile's times mark the ends of its steps, as many meters' do, and says so. */
final class StepEnds {
  private StepEnds() {}

  static boolean areMarked(
      Written written, String heading, boolean titleSaysSo, ProfileFaults place) {
    long step = Written.usualStep(written.wall());
    if (written.intervals() || step >= Stamp.DAY || TimeHeading.marksStarts(heading)) {
      return false;
    }
    long[] ofDay = written.ofDay();
    boolean fromFirstStep = step > 0 && Arrays.stream(ofDay).anyMatch(time -> time == step);
    boolean hasMidnight = Arrays.stream(ofDay).anyMatch(time -> time == 0);
    boolean closesDays = Arrays.stream(ofDay).anyMatch(time -> time > 0 && time % Stamp.DAY == 0);
    boolean wholeDays =
        fromFirstStep
            && ofDay[0] == step
            && ofDay[ofDay.length - 1] == 0
            && ofDay.length * step >= Stamp.DAY - 3600;
    String setting = "set `%s-stamps` to ".formatted(place.setting());
    String reason;
    if (TimeHeading.marksEnds(heading)) {
      reason = "the heading is " + Faults.quote(heading);
    } else if (titleSaysSo) {
      reason = "the title says so";
    } else if (closesDays && fromFirstStep && !hasMidnight) {
      reason = "the days run from %s to 24:00".formatted(Clock.local(step).toLocalTime());
    } else if (wholeDays && step < 1800) {
      reason = "the rows run from %s to midnight".formatted(Clock.local(step).toLocalTime());
    } else {
      // Days that start in another zone run from 01:00 to midnight too.
      if ((wholeDays && written.offset().length == 0) || (closesDays && !hasMidnight)) {
        place.warn(
            "each time is taken as the start of its step; if it is the end, " + setting + "end");
      }
      return false;
    }
    place.warn(
        "each time is taken as the end of its step, since %s; if it is the start, %sstart"
            .formatted(reason, setting));
    return true;
  }
}
