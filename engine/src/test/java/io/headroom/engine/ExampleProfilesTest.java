package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * The example profiles are made up: June by the hour, from smooth daily shapes and seeded clouds.
 * {@code -Dheadroom.write=true} writes them again.
 */
class ExampleProfilesTest {
  private static final LocalDateTime START = LocalDateTime.of(2025, 6, 1, 0, 0);
  private static final int HOURS = 30 * 24;

  @Test
  void pvFollowsTheSunOnThreeRoofs() throws IOException {
    StringBuilder text = new StringBuilder("time,south,east,west\n");
    Random random = new Random(6);
    double clear = 1;
    for (int i = 0; i < HOURS; i++) {
      LocalDateTime time = START.plusHours(i);
      if (time.getHour() == 0) {
        clear = random.nextInt(3) == 0 ? 0.3 + 0.4 * random.nextDouble() : 1;
      }
      double sky = clear * (1 - 0.12 * random.nextDouble());
      double h = time.getHour() + 0.5;
      double daylight = Math.max(0, StrictMath.cos(Math.PI * (h - 13) / 16));
      double sun = sky * Math.sqrt(daylight);
      text.append(
          row(
              time,
              sun * bump(h, 13, 5),
              0.95 * sun * bump(h, 10.5, 5),
              0.95 * sun * bump(h, 15.5, 5)));
    }
    assertShipped("examples/pv-profile.csv", text);
  }

  @Test
  void homesPeakInTheEveningAndShopsOnWorkingDays() throws IOException {
    StringBuilder text = new StringBuilder("time,homes,shops\n");
    Random random = new Random(7);
    for (int i = 0; i < HOURS; i++) {
      LocalDateTime time = START.plusHours(i);
      double h = time.getHour() + 0.5;
      double open = time.getDayOfWeek().getValue() <= 5 ? 1 : 0.3;
      double noise = 0.95 + 0.1 * random.nextDouble();
      double homes = 0.18 + 0.12 * bump(h, 8, 2) + 0.1 * bump(h, 13, 3) + 0.3 * bump(h, 19.5, 2.5);
      text.append(row(time, noise * homes, noise * (0.15 + 0.35 * open * bump(h, 13, 5))));
    }
    assertShipped("examples/load-profile.csv", text);
  }

  private static double bump(double hour, double peak, double width) {
    return StrictMath.exp(-(hour - peak) * (hour - peak) / (width * width));
  }

  private static String row(LocalDateTime time, double... values) {
    StringBuilder row = new StringBuilder(time.toString().replace('T', ' '));
    for (double value : values) {
      row.append(String.format(Locale.ROOT, ",%.3f", value));
    }
    return row + "\n";
  }

  private static void assertShipped(String name, CharSequence text) throws IOException {
    Path file = Folders.project(name);
    if (Boolean.getBoolean("headroom.write")) {
      Files.writeString(file, text);
    }
    assertThat(file).hasContent(text.toString());
  }
}
