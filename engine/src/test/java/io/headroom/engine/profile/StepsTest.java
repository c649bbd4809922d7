package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.engine.profile.Profiles.Match;
import io.headroom.grid.Site;
import io.headroom.testkit.Folders;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest extends WithProfiles {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final String AUTUMN =
      "time,v|2016-10-30 01:00,0.1|2016-10-30 02:00,0.2|2016-10-30 02:00,0.3|2016-10-30 03:00,0.4";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,pv|2024-06-30 12:00,0.25|2024-06-30 13:00,0.5",
        "Export of 1 July||Zeit;PV|30.06.2024 12:00;0,25|30.06.2024 13:00;0,5",
        "Date,Time,pv|6/30/2024,12:00 PM,25%|6/30/2024,1:00 PM,50%",
        "Date,Interval,pv|2024-06-30,12:00-13:00,0.25|2024-06-30,13:00-14:00,0.5",
        "date,hour,pv|2024-06-30,12,0.25|2024-06-30,13,0.5",
        "Year,Month,Day,Hour,Minute,pv|2024,6,30,12,0,0.25|2024,6,30,13,0,0.5",
        "time,pv|45473.5,0.25|45473.54167,0.5",
        ",from,to,meter,pv|0,2024-06-30 12:00,2024-06-30 13:00,A,0.25|1,2024-06-30 13:00,2024-06-30 14:00,A,0.5",
        "pv,time|0.5,2024-06-30 13:00|0.25,2024-06-30 12:00"
      })
  void readsEachLayoutAlike(String text) {
    Steps steps = read(file(text));
    assertThat(times(steps)).containsExactly("2024-06-30T12:00", "2024-06-30T13:00");
    assertThat(shares(steps)).containsExactly(0.25, 0.5);
    assertThat(steps.seconds()).isEqualTo(3600);
    assertThat(steps.warnings()).isEmpty();
  }

  @Test
  void unixTimeIsUtcAndMayBeShownInAZone() {
    Given profile = file("timestamp,pv|1719748800,0|1719749700,1");
    assertThat(times(read(profile))).containsExactly("2024-06-30T12:00Z", "2024-06-30T12:15Z");
    assertThat(read(profile.withTimeZone(BERLIN)).time(0)).isEqualTo("2024-06-30T14:00+02:00");
  }

  @Test
  void aDateWithTwoReadingsNeedsEvidenceOrAnOption() {
    Given oneDay = file("time,pv|01/02/2024 10:00,0|01/02/2024 11:00,1");
    assertRefused(() -> read(oneDay), "line 2", "2024-02-01 or 2024-01-02", "`date-order`");
    assertThat(read(oneDay.withDayFirst(false)).time(0)).isEqualTo("2024-01-02T10:00");
    Steps twoDays = read(file("time,pv|01/02/2024 23:00,0|02/02/2024 00:00,1"));
    assertThat(twoDays.time(0)).isEqualTo("2024-02-01T23:00");
    assertThat(twoDays.warnings()).singleElement().asString().contains("day first");
  }

  @Test
  void clockChangesAreNeitherGapsNorRepeats() {
    Steps spring = read(file("time,v|2016-03-27 00:00,0|2016-03-27 01:00,0|2016-03-27 03:00,0"));
    assertThat(spring.warnings()).isEmpty();
    assertThat(shares(read(file(AUTUMN)))).containsExactly(0.1, 0.2, 0.3, 0.4);
    assertThat(times(read(file(AUTUMN).withTimeZone(BERLIN))))
        .containsSequence("2016-10-30T02:00+02:00", "2016-10-30T02:00+01:00");
  }

  @Test
  void onAnyOtherDayTheyAre() {
    Steps gap = read(file("time,v|2016-06-15 00:00,0|2016-06-15 01:00,0|2016-06-15 03:00,0"));
    assertThat(gap.seconds()).isEqualTo(3600);
    assertThat(gap.warnings()).singleElement().asString().contains("missing for 1 h");
    assertRefused(() -> read(file(AUTUMN.replace("10-30", "06-15"))), "line 4", "is repeated");
  }

  @Test
  void theShorterStepLeadsAndTheLongerHolds() {
    Steps steps =
        read(
            file(
                "time,pv|2016-10-30 02:00,0|2016-10-30 02:30,0|2016-10-30 02:00,0|2016-10-30 02:30,0|2016-10-30 03:00,0"),
            file(AUTUMN));
    assertThat(loads(steps)).containsExactly(0.2, 0.2, 0.3, 0.3, 0.4);
    assertThat(steps.warnings()).singleElement().asString().contains("90 min of its 4 h");
  }

  @Test
  void aProfileThatStartsAfterAClockChangeLinesUpByTheClock() {
    Given pv = file("time,pv|2016-10-30 03:00,0|2016-10-30 04:00,0");
    assertThat(loads(read(pv, file(AUTUMN + "|2016-10-30 04:00,0.5")))).containsExactly(0.4, 0.5);
  }

  @Test
  void profilesOnDifferentClocksNeedTheirZones() {
    Given utc =
        file(
            "time,pv|2016-10-29 23:00,0|2016-10-30 00:00,0|2016-10-30 01:00,0|2016-10-30 02:00,0|2016-10-30 03:00,0|2016-10-30 04:00,0");
    Given local = file(AUTUMN + "|2016-10-30 04:00,0.5");
    assertRefused(() -> read(utc, local), "do not change their clocks alike", "`pv-time-zone`");
    Given zoned = utc.withTimeZone(ZoneId.of("UTC"));
    assertRefused(() -> read(zoned, local), "only one of", "`load-time-zone`");
    assertThat(loads(read(zoned, local.withTimeZone(BERLIN))))
        .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
  }

  @Test
  void profilesOfDifferentYearsPairOnlyByRows() {
    Given pv = file("time,pv|2020-06-01 10:00,0|2020-06-01 11:00,1");
    Given load = file("time,load|2021-06-01 10:00,0.3|2021-06-01 11:00,0.4");
    assertRefused(() -> read(pv, load), "no time in common", "`align` rows");
    Steps steps = read(pv, load, Match.ROWS);
    assertThat(loads(steps)).containsExactly(0.3, 0.4);
    assertThat(steps.time(0)).isEqualTo("2020-06-01T10:00");
  }

  @Test
  void rowsWithNoTimesNeedAStepOrTheOtherProfile() {
    Given bare = file("step,pv|1,0.1|2,0.2");
    assertRefused(() -> read(bare), "`step`");
    Duration day = Duration.ofDays(1);
    assertThat(times(read(bare, day))).containsExactly("day 1 00:00", "day 2 00:00");
    assertThat(read(bare, file("time,load|2021-06-01 10:00,1|2021-06-01 10:15,1")).time(1))
        .isEqualTo("2021-06-01T10:15");
    assertRefused(() -> read(bare, file(AUTUMN)), "has 2 rows", "has 4");
    assertThat(times(read(file("time,pv|23:00,0|00:00,0"))))
        .containsExactly("day 1 23:00", "day 2 00:00");
  }

  @Test
  void aSiteMayNameItsOwnColumn() {
    Given pv = file("time,South,East|10:00,0.1,0.2|11:00,0.3,0.4");
    assertRefused(() -> read(pv), "several columns", "South", "`pv-profile` FILE:COLUMN");
    assertRefused(() -> read(pv.withColumn("West")), "no column", "West", "East");
    OptionalDouble unset = OptionalDouble.empty();
    List<Site> sites =
        List.of(Site.at("1", 1), new Site("", "2", 1, unset, unset, Optional.of("east")));
    Steps steps = read(ONE_SITE.withSites(sites), pv.withColumn("South"), null, null);
    assertThat(List.of(steps.share(0, 1), steps.share(1, 1))).containsExactly(0.3, 0.4);
  }

  @Test
  void powerAndPercentagesNeedTheirBase() {
    Given kw = file("time,pv|10:00,-0.4|11:00,20|12:00,80");
    assertRefused(() -> read(kw), "reaches 80", "`pv-base`");
    assertThat(shares(read(kw.withBase(100)))).containsExactly(0.0, 0.2, 0.8);
    assertThat(shares(read(kw.withPeakAsBase()))).containsExactly(0.0, 0.25, 1.0);
    assertThat(read(kw.withBase(100)).warnings()).singleElement().asString().contains("1 of its");
  }

  @Test
  void allFaultsComeAtOnce() {
    assertRefused(
        () -> read(file("time,pv|10:00,0|11:00,0|noon,0|13:00,|14:00,-1|15:00,n/a")),
        "line 4",
        "line 5",
        "line 6",
        "line 7");
  }

  @Test
  void theSimBenchYearHasEveryQuarterHourOnce() {
    Steps steps =
        read(
            new Given(Folders.shared("feeders/profiles/RESProfile.csv")).withColumn("PV5"),
            new Given(Folders.shared("feeders/profiles/LoadProfile.csv")).withColumn("H0-A_pload"));
    assertThat(steps.count() * steps.seconds()).isEqualTo(366L * Stamp.DAY);
    assertThat(steps.loadFactor(1)).isEqualTo(0.066011);
    assertThat(steps.warnings()).isEmpty();
  }
}
