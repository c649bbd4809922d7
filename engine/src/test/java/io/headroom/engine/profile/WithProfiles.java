package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.engine.profile.Profiles.Match;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** For tests of profiles. Files are written on one line, with | between their rows. */
abstract class WithProfiles {
  static final Study ONE_SITE =
      Study.of(
          Feeder.of(
              "line",
              1,
              List.of(Bus.withLoad("1", 0, 0), Bus.withLoad("2", 0.5, 0)),
              List.of(Branch.line("1-2", 0, 1, 0.1, 0, 0)),
              List.of(new Source(0, 1, 0))),
          List.of(Site.at("2", 1)));

  @TempDir Path folder;
  private int files;

  /** A file, and what the user says about it; null for what is left unsaid. */
  record Given(Path path, String column, Double base, ZoneId zone, Boolean dayFirst, Boolean ends) {
    Given(Path path) {
      this(path, null, 1.0, null, null, null);
    }

    Given withColumn(String heading) {
      return new Given(path, heading, base, zone, dayFirst, ends);
    }

    Given withBase(double value) {
      return new Given(path, column, value, zone, dayFirst, ends);
    }

    Given withPeakAsBase() {
      return new Given(path, column, null, zone, dayFirst, ends);
    }

    Given withTimeZone(ZoneId id) {
      return new Given(path, column, base, id, dayFirst, ends);
    }

    Given withDayFirst(boolean first) {
      return new Given(path, column, base, zone, first, ends);
    }

    Given withEnds(boolean marked) {
      return new Given(path, column, base, zone, dayFirst, marked);
    }

    ProfileFile described() {
      return new ProfileFile(
          path,
          Optional.ofNullable(column),
          base == null ? OptionalDouble.empty() : OptionalDouble.of(base),
          Optional.ofNullable(zone),
          Optional.ofNullable(dayFirst),
          Optional.ofNullable(ends));
    }
  }

  Given file(String rows) {
    try {
      return new Given(
          Files.writeString(folder.resolve(++files + ".csv"), rows.replace('|', '\n')));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Rows for the numbers from one to another, both included. */
  static String rows(int first, int last, IntFunction<String> row) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(row)
        .collect(Collectors.joining("|", "|", ""));
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }

  static Steps read(Given pv) {
    return read(ONE_SITE, pv, null, null);
  }

  static Steps read(Given pv, Given load) {
    return read(pv, load, Match.TIME);
  }

  static Steps read(Given pv, Given load, Match match) {
    return new Steps(ONE_SITE, profiles(pv, load, null, null, match));
  }

  static Steps read(Given pv, Duration step) {
    return new Steps(ONE_SITE, profiles(pv, null, null, step, Match.TIME));
  }

  static Steps read(Study study, Given pv, Given load, Given generation) {
    return new Steps(study, profiles(pv, load, generation, null, Match.TIME));
  }

  static List<String> times(Steps steps) {
    return IntStream.range(0, steps.count()).mapToObj(steps::time).toList();
  }

  static List<Double> shares(Steps steps) {
    return IntStream.range(0, steps.count()).mapToObj(step -> steps.share(0, step)).toList();
  }

  static List<Double> loads(Steps steps) {
    return IntStream.range(0, steps.count()).mapToObj(steps::loadFactor).toList();
  }

  static String warnings(Steps steps) {
    return String.join("\n", steps.warnings());
  }

  private static Profiles profiles(
      Given pv, Given load, Given generation, Duration step, Match match) {
    return new Profiles(
        Optional.ofNullable(pv).map(Given::described),
        Optional.ofNullable(load).map(Given::described),
        Optional.ofNullable(generation).map(Given::described),
        Optional.ofNullable(step),
        match,
        true,
        Optional.empty());
  }
}
