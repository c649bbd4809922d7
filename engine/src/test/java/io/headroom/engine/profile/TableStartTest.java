package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The downloads here are made up, in the layouts of their services. */
class TableStartTest extends WithProfiles {
  private static final String BODY = "|2024-06-30 12:00,0.25|2024-06-30 13:00,0.5";

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0" + BODY,
        "Unnamed: 0,0" + BODY,
        "Export,July|,0" + BODY,
        "time,18" + BODY,
        "Meter,A|Size,4|Tilt,20|Azimuth,180|when,pv" + BODY,
        "From,2024-06-01 00:00|To,2024-06-30 00:00|Made,2024-07-01 09:00|time,pv" + BODY,
        "Report|2024-07-01|time,pv" + BODY,
        "time,pv|,kW" + BODY,
        "when,pv|-,[p.u.]" + BODY,
        ",pv|time," + BODY,
        "time,pv" + BODY + "|Total,0.75|Average,0.375|Made by us, with care, in July",
        "time,pv|2024-06-30 12:00,0.25|time,pv|2024-06-30 13:00,0.5",
        "TYPE,DATE,START TIME,END TIME,USAGE,NOTES|Electric usage,2024-06-30,12:00,12:59,0.25|Electric usage,2024-06-30,13:00,13:59,0.5",
        "End,Start,pv|2024-06-30 13:00,2024-06-30 12:00,0.25|2024-06-30 14:00,2024-06-30 13:00,0.5",
        "date,hour,pv|2024-06-30T00:00,12,0.25|2024-06-30T00:00,13,0.5",
        "date,hour,pv|20240630,12,0.25|20240630,13,0.5",
        "date,time,pv|20240630,1200,0.25|20240630,1300,0.5",
        "date,time,pv|2024-06-30,0.5,0.25|2024-06-30,0.541667,0.5",
        "Date,Hours,pv|30-06-2024,12 - 13,0.25|30-06-2024,13 - 14,0.5",
        "YEAR,MO,DY,HR,pv|2024,6,30,12,0.25|2024,6,30,13,0.5",
        "Year,Month,Day,Hour,pv|2024,Jun,30,12,0.25|2024,Jun,30,13,0.5",
        "0,1" + BODY,
        "tariff,time,pv|Sum,2024-06-30 12:00,0.25|Max,2024-06-30 13:00,0.5",
        "time,pv" + BODY + "||2-m temperature is not given|Size (kWp):,4|Made on,2024-07-01 09:00",
        "Date et heure;pv|30/06/2024 12:00;0,25|30/06/2024 13:00;0,5",
        "time,pv|2024-06-30 12:00-2024-06-30 13:00,0.25|2024-06-30 13:00-2024-06-30 14:00,0.5",
        "MESS_DATUM,pv|202406301200,0.25|202406301300,0.5",
        ",pv|20240630120000,0.25|20240630130000,0.5",
        "time,pv|2024-06-30T12,0.25|2024-06-30T13,0.5",
        "time,pv|Jun 30 2024 12 PM,0.25|Jun 30 2024 1 PM,0.5"
      })
  void readsEachLayoutAlike(String text) {
    Steps steps = read(file(text));
    assertThat(times(steps)).containsExactly("2024-06-30T12:00", "2024-06-30T13:00");
    assertThat(shares(steps)).containsExactly(0.25, 0.5);
    assertThat(steps.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {",0|0,0.25|1,0.5", "0|0.25|0.5", "pv|0,25|0,5"})
  void readsValuesWithNoTimes(String text) {
    assertThat(shares(read(file(text), Duration.ofHours(1)))).containsExactly(0.25, 0.5);
  }

  @Test
  void aRowForEachDayIsReadAcross() {
    String hours = rows(0, 23, hour -> "%02d:00".formatted(hour)).replace('|', ',');
    String values = rows(0, 23, hour -> hour == 13 ? "0.5" : "0").replace('|', ',');
    Steps steps =
        read(file("Site A|Date" + hours + "|2024-06-29" + values + "|2024-06-30" + values));
    assertThat(steps.time(37)).isEqualTo("2024-06-30T13:00");
    assertThat(shares(steps))
        .hasSize(48)
        .containsSequence(0.0, 0.5, 0.0)
        .element(37)
        .isEqualTo(0.5);
  }

  @Test
  void numberedColumnsAreChosenByTheirNumber() {
    Given frame = file(",0,1|2024-06-30 12:00,0,0.25|2024-06-30 13:00,1,0.5");
    assertThat(shares(read(frame.withColumn("1")))).containsExactly(0.25, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "time,pv|2024-06-30 10:00,n/a|2024-06-30 11:00,#N/A" + BODY + "; line 2",
        "time,pv|2024-06-30 11:00" + BODY + "; line 2",
        "when,pv|2024-06-30 11:00,no data" + BODY + "; line 2",
        "time,pv|noon,0" + BODY + "; line 2",
        "time,pv|,0" + BODY + "; line 2",
        "time,pv" + BODY + "|two,n/a; line 4",
        "time,pv" + BODY + "|Mon 31 Foo 2024 14:00,; line 4",
        "time,pv" + BODY + "|2024-06-30 14:00,; line 4",
        "time,pv" + BODY + "|2024-06-31 14:00,; line 4",
        "time,pv|2024-06-30 11:00,0|Second meter|when,pv" + BODY + "; line 5",
        "hour,pv|0,|1,|2,0.5|3,0.5|4,0.5; line 2",
        "pv|n/a|0.5|0.5|NaN; line 2",
        "2024-06-30 11:00,0" + BODY + "; no header"
      })
  void noRowVanishes(String text, String place) {
    assertRefused(() -> read(file(text), Duration.ofHours(1)), place);
  }

  @Test
  void aBlankRowAmongBareValuesIsPointedOut() {
    assertThat(warnings(read(file("pv|0.1|0.2||0.4"), Duration.ofHours(1)))).contains("line 4");
  }

  @Test
  void pvgisGivesItsColumnItsBaseAndItsZone() {
    Steps steps =
        read(
            file(
                "Latitude (decimal degrees):\t47.5|Elevation (m):\t420|||Slope: 30 deg. "
                    + "|Nominal power of the PV system (c-Si) (kWp):\t4.0|time,P,G(i),H_sun,Int"
                    + "|20201231:2310,1000,1,2,0|20210101:0011,2000,1,2,0|20210101:0111,0,1,2,0"
                    + "|20210101:0211,0,1,2,0||P: output (W)|Int: 1 means made up||Us, 2001-2021"));
    assertThat(times(steps)).startsWith("2020-12-31T23:00Z", "2021-01-01T00:00Z");
    assertThat(shares(steps)).containsExactly(0.25, 0.5, 0.0, 0.0);
    assertThat(warnings(steps)).contains("4000", "in UTC", "10 min past");
  }

  @Test
  void theTableOfMonthsInATypicalYearsTitleIsNoProfile() {
    Steps steps =
        read(
            file(
                "Latitude (decimal degrees): 45.0|month,year"
                    + rows(1, 12, month -> month + ",2010")
                    + "|time(UTC),T2m,G(h),Gb(n)|20080228:2300,1,250,0|20130301:0000,1,500,0"
                    + "||T2m: 2-m air temperature|WD: wind (0 = N, 90 = E)"));
    assertThat(times(steps)).containsExactly("2007-02-28T23:00Z", "2007-03-01T00:00Z");
    assertThat(shares(steps)).containsExactly(0.25, 0.5);
  }

  @Test
  void pvwattsHasNoYearAndEndsWithTotals() {
    Steps steps =
        read(
            file(
                "\"PVWatts\"|\"DC System Size (kW)\",\"4\"|\"Monthly Loss (%)\",\"\""
                    + rows(1, 12, month -> "\"\",\"Jan\",\"0\"")
                    + "||Month,Day,Hour,DC Array Output (W),AC System Output (W)"
                    + "|6,30,12,1100,1000|6,30,13,2100,2000|Totals, , ,3200,3000"));
    assertThat(times(steps)).containsExactly("2001-06-30T12:00", "2001-06-30T13:00");
    assertThat(shares(steps)).containsExactly(0.25, 0.5);
  }

  @Test
  void theNsrdbStampsTheMiddleOfTheHourInItsTitlesZone() {
    Steps steps =
        read(
            file(
                "Source,Location ID,Time Zone,Local Time Zone,a,b,c|NSRDB,4,-7,-7,-,-,-"
                    + "|Year,Month,Day,Hour,Minute,GHI,DNI|2020,6,30,12,30,250,1|2020,6,30,13,30,500,1"));
    assertThat(times(steps)).containsExactly("2020-06-30T12:00-07:00", "2020-06-30T13:00-07:00");
    assertThat(shares(steps)).containsExactly(0.25, 0.5);
  }
}
