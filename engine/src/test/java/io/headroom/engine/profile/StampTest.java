package io.headroom.engine.profile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StampTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-06-30T13:15",
        "2024-06-30 13:15:00",
        "2024-06-30 13:14:59.999",
        "2024/6/30 13:15",
        "30.06.2024 13:15",
        "30. 6. 2024, 13:15",
        "30.06.24 13:15",
        "30-06-2024 13:15",
        "30/06/2024 1:15 PM",
        "30 Jun 2024 13:15",
        "30-JUN-24 13:15",
        "Sunday, June 30, 2024 1:15:00 p.m.",
        "20240630:1315",
        "20240630T131500",
        "20240630 13:15",
        "30.06.2024 13:15 Uhr",
        "30/06/2024 13h15",
        "2024-06-30 13:15-13:30",
        "2024-06-30 13:15 – 13:30",
        "2024-06-30T13:15/2024-06-30T13:30",
        "[2024-06-30 13:15:00, 2024-06-30 13:30:00)",
        "30.06.2024 13:15 - 30.06.2024 13:30",
        "２０２４-０６-３０ １３:１５"
      })
  void readsEachSpelling(String text) {
    Stamp stamp = Stamp.parse(text);
    assertThat(Clock.local(stamp.dayFirst() + stamp.time().seconds()))
        .hasToString("2024-06-30T13:15");
    assertThat(stamp.time().offset()).isEqualTo(TimeOfDay.ABSENT);
  }

  @ParameterizedTest
  @CsvSource({
    "Z, 0",
    "' UTC', 0",
    "+02:00, 120",
    "-0330, -210",
    "' +01', 60",
    "' CEST', 120",
    "' PDT', -420",
    "' (UTC+2)', 120",
    "-05:00, -300",
    "' UTC+05:45', 345",
    "+02:00[Europe/Berlin], 120"
  })
  void readsOffsets(String suffix, int minutes) {
    assertThat(Stamp.parse("2024-06-30T13:15:00" + suffix).time().offset()).isEqualTo(60 * minutes);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-06-30 12:00 AM, 2024-06-30T00:00",
    "2024-06-30 12:30 PM, 2024-06-30T12:30",
    "2024-06-30 24:00, 2024-07-01T00:00",
    "2024-06-30, 2024-06-30T00:00"
  })
  void readsNoonAndMidnight(String text, String expected) {
    Stamp stamp = Stamp.parse(text);
    assertThat(Clock.local(stamp.dayFirst() + stamp.time().seconds())).hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0.5",
        "2023-02-29",
        "24-06-30 13:15",
        "2024-06-30 24:15",
        "2024-06-30 13:60",
        "2024-06-30 13:15 PM",
        "2024-06-30 13:15 IST",
        "2024-06-30 13:15+25:00"
      })
  void refusesWhatIsNoTimeOrIsUnclear(String text) {
    assertThat(Stamp.parse(text)).isNull();
  }
}
