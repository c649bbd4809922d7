package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.engine.profile.Profiles.Match;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TimesTest extends WithProfiles {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final LocalDateTime JUNE = LocalDateTime.parse("2021-06-14T00:00");

  static Stream<String> daysStampedAtTheEnds() {
    return Stream.of(
        "Date,Hour,pv" + rows(1, 24, h -> "06/14/2021," + h + ",0"),
        "Date,Time,pv" + rows(1, 24, h -> "06/14/2021,%02d:00,0".formatted(h)),
        "Fecha,Hora,pv" + rows(1, 24, h -> "14/06/2021," + h + ",0"),
        "Date,Time,pv" + rows(1, 24, h -> "20210614," + 100 * h + ",0"),
        "time,pv" + rows(1, 24, h -> "2021-06-14 %02d:00,0".formatted(h)),
        "time,pv" + rows(1, 24, h -> "2021-06-14 %02d:00,0".formatted(h % 24)),
        "time,pv" + rows(1, 24, h -> "20210614%02d,0".formatted(h)),
        "time,pv" + rows(1, 24, h -> "2021-06-14 %02d:00,0".formatted(25 - h)),
        "Year,Month,Day,Hour,pv" + rows(1, 24, h -> "2021,6,14," + h + ",0"),
        "Date,Settlement Period,pv" + rows(1, 48, n -> "2021-06-14," + n + ",0"),
        "time,pv" + rows(1, 96, n -> JUNE.plusMinutes(15L * n) + ",0"),
        "Averaging: End of Period|time,pv" + rows(1, 24, h -> JUNE.plusHours(h) + ",0"),
        "Interval End,pv" + rows(1, 24, h -> JUNE.plusHours(h) + ",0"),
        "IntervalEndTime,pv" + rows(1, 24, h -> JUNE.plusHours(h) + ",0"),
        "Meter,Date"
            + rows(1, 48, n -> "%02d:%02d".formatted(n / 2 % 24, n % 2 * 30)).replace('|', ',')
            + "|A,2021-06-14"
            + ",0".repeat(48),
        "Date"
            + rows(1, 24, h -> "HE" + h).replace('|', ',')
            + ",Total|2021-06-14"
            + ",0".repeat(25),
        "Date,HE,pv" + rows(1, 24, h -> "2021-06-14,HE%02d,0".formatted(h)));
  }

  @ParameterizedTest
  @MethodSource("daysStampedAtTheEnds")
  void stampsAtTheEndsAreMovedToTheStarts(String text) {
    Steps steps = read(file(text));
    assertThat(steps.time(0)).isEqualTo("2021-06-14T00:00");
    assertThat(steps.count() * steps.seconds()).isEqualTo(Stamp.DAY);
    assertThat(warnings(steps)).contains("the end of its step", "`pv-stamps`");
  }

  @Test
  void whereTheFileLeavesItOpenTheStartIsTakenAndSaid() {
    Given day = file("time,pv" + rows(1, 24, h -> JUNE.plusHours(h) + ",0"));
    assertThat(read(day).time(0)).isEqualTo("2021-06-14T01:00");
    assertThat(warnings(read(day))).contains("the start of its step", "`pv-stamps` to end");
    assertThat(read(day.withEnds(true)).time(0)).isEqualTo("2021-06-14T00:00");
    Given ending = file("Hour Ending,pv|10,0|11,0");
    assertThat(read(ending).time(0)).isEqualTo("day 1 09:00");
    assertThat(read(ending.withEnds(false)).time(0)).isEqualTo("day 1 10:00");
  }

  @ParameterizedTest
  @CsvSource({
    "2021-03-28, 01:30 01:45 02:00 03:15 03:30, 03:15+02:00",
    "2021-03-28, 01:30 01:45 03:00 03:15 03:30, 03:15+02:00",
    "2021-10-31, 02:30 02:45 03:00 02:15 02:30, 02:15+01:00",
    "2021-10-31, 02:30 02:45 02:00 02:15 02:30, 02:15+01:00"
  })
  void anEndAtAClockChangeMayBeStampedByEitherClock(String date, String ends, String lastStart) {
    Given meter =
        file("to,pv" + rows(0, 4, i -> date + " " + ends.substring(6 * i, 6 * i + 5) + ",0"));
    assertThat(read(meter.withTimeZone(BERLIN)).time(4)).isEqualTo(date + "T" + lastStart);
    assertThat(warnings(read(meter))).doesNotContain("missing");
  }

  @ParameterizedTest
  @CsvSource({"2021-03-28, 23", "2021-10-31, 25", "2021-03-14, 23", "2021-11-07, 25"})
  void theHoursOfAShortOrLongDayMayBeNumberedStraightThrough(String date, int hours) {
    Steps steps = read(file("Date,Hour Ending,pv" + rows(1, hours, h -> date + "," + h + ",0")));
    assertThat(times(steps)).hasSize(hours).startsWith(date + "T00:00").endsWith(date + "T23:00");
    assertThat(warnings(steps)).doesNotContain("missing");
  }

  @Test
  void tenDigitsAreADateAndAnHourUnlessTheHeadingSaysUnix() {
    Steps steps = read(file("time,pv|2024060110,0|2024060111,0"));
    assertThat(steps.time(0)).isEqualTo("2024-06-01T10:00");
    assertThat(warnings(steps)).contains("a date and an hour");
    assertThat(read(file("unix time,pv|2024060110,0|2024060111,0")).seconds()).isEqualTo(1);
  }

  @Test
  void aZoneMayHaveAColumnAndOneThatIsNotKnownIsPointedOut() {
    assertThat(read(file("time,tz,pv|2024-06-01 10:00,EDT,0|2024-06-01 11:00,EDT,0")).time(0))
        .isEqualTo("2024-06-01T10:00-04:00");
    assertThat(warnings(read(file("Time (IST),pv|2024-06-01 10:00,0|2024-06-01 11:00,0"))))
        .contains("is not known");
  }

  @Test
  void anIntervalMovesOnAndAnOffsetStays() {
    Steps intervals =
        read(
            file("time,pv" + rows(0, 23, h -> "2024-06-01 %02d:00-%02d:00,0".formatted(h, h + 1))));
    assertThat(times(intervals)).hasSize(24).startsWith("2024-06-01T00:00", "2024-06-01T01:00");
    assertThat(read(file("time,pv|2024-06-01 23:00-00:00,0|2024-06-02 00:00-01:00,0")).time(0))
        .isEqualTo("2024-06-01T23:00");
    assertThat(read(file("time,pv|2024-06-01 03:00-05:00,0|2024-06-01 04:00-05:00,0")).time(0))
        .isEqualTo("2024-06-01T03:00-05:00");
    assertThat(read(file("time,pv|2024-03-10T01:00-05:00,0|2024-03-10T03:00-04:00,0")).time(1))
        .isEqualTo("2024-03-10T03:00-04:00");
  }

  @ParameterizedTest
  @CsvSource({
    "time(UTC), Z",
    "utc_timestamp, Z",
    "TIMEUTC, Z",
    "Time [GMT+1], +01:00",
    "Zeit (UTC+05:30), +05:30",
    "MTU (CET/CEST), +02:00",
    "Time (EST), -05:00",
    "Datetime EPT, -04:00",
    "time Europe/London, +01:00",
    "Local time, ''"
  })
  void aHeadingMayGiveTheZone(String heading, String offset) {
    Steps steps = read(file(heading + ",pv|2024-06-01 10:00,0|2024-06-01 11:00,0"));
    assertThat(steps.time(0)).isEqualTo("2024-06-01T10:00" + offset);
    assertThat(steps.warnings()).hasSize(offset.isEmpty() ? 0 : 1);
  }

  @Test
  void aZoneThatIsGivenShowsUtcAndOverrulesAnAbbreviation() {
    String rows = ",pv|2024-06-01 10:00,0|2024-06-01 11:00,0";
    assertThat(read(file("time(UTC)" + rows).withTimeZone(BERLIN)).time(0))
        .isEqualTo("2024-06-01T12:00+02:00");
    assertThat(read(file("time (CET)" + rows).withTimeZone(BERLIN)).time(0))
        .isEqualTo("2024-06-01T10:00+02:00");
    Given spring = file("time (CET),pv|2024-03-31 00:00,0|2024-03-31 01:00,0|2024-03-31 03:00,0");
    assertThat(read(spring).time(2)).isEqualTo("2024-03-31T03:00+02:00");
  }

  @Test
  void aTypicalYearIsLaidOnTheDatesOfTheLoad() {
    Given typical = file("Month,Day,Hour,pv|2,28,0,0.1|2,28,12,0.2|3,1,0,0.3|3,1,12,0.4");
    LocalDateTime start = LocalDateTime.parse("2024-02-28T12:00");
    Steps steps =
        read(typical, file("time,load" + rows(0, 4, i -> start.plusHours(12L * i) + ",1")));
    assertThat(steps.time(0)).isEqualTo("2024-02-28T12:00");
    assertThat(shares(steps)).containsExactly(0.2, 0.1, 0.2, 0.3, 0.4);
  }

  @Test
  void aTypicalYearInUtcWrapsAroundNewYear() {
    Given typical =
        file(
            "time(UTC),pv|20180101:0000,0.1|20180101:0100,0|20180131:2300,0|20070201:0000,0"
                + "|20161231:2200,0|20161231:2300,0.9");
    Given load = file("time,load|2023-01-01 00:00,1|2023-01-01 01:00,1").withTimeZone(BERLIN);
    assertThat(shares(read(typical, load))).containsExactly(0.9, 0.1);
  }

  @Test
  void aMonthsLastHourStaysInItWhenTheYearChanges() {
    Given typical =
        file(
            "Date,Time,pv|01/31/1988,01:00,0|01/31/1988,23:00,0|01/31/1988,24:00,0|02/01/1977,01:00,0");
    assertThat(times(read(typical))).endsWith("1987-01-31T23:00", "1987-02-01T00:00");
  }

  @Test
  void anyYearsMayBePairedByTheCalendar() {
    Given pv = file("time,pv|2020-06-01 09:00,0.1|2020-06-01 10:00,0.2|2020-06-01 11:00,0.3");
    Steps steps = read(pv, file("time,load|2023-06-01 10:00,1|2023-06-01 11:00,1"), Match.CALENDAR);
    assertThat(times(steps)).containsExactly("2023-06-01T10:00", "2023-06-01T11:00");
    assertThat(shares(steps)).containsExactly(0.2, 0.3);
  }
}
