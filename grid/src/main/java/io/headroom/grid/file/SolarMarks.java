package io.headroom.grid.file;

import io.headroom.grid.Device;
import java.util.regex.Pattern;

/** Tells PV from other generation by what a file calls it. */
public final class SolarMarks {
  private static final Pattern SOLAR = Pattern.compile("(?i)(?<![a-z])pv(?![a-z])|solar|photovolt");

  private SolarMarks() {}

  /** PV for words such as "PV", "PV_MV", "PV3" or "Solar farm". */
  public static Device.Kind kind(String marks) {
    return SOLAR.matcher(marks).find() ? Device.Kind.PV : Device.Kind.GENERATOR;
  }
}
