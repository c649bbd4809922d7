package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Row;
import io.headroom.grid.table.Table;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns of a profile tell the time, as its headings and its first rows show. */
final class TimeColumns {
  /** Spreadsheets count days from 30 December 1899. */
  private static final int SERIAL_OF_1970 = 25_569;

  private enum Form {
    NONE,
    TEXT,
    PARTS,
    DIGITS,
    SERIAL,
    EPOCH
  }

  private final List<String> headings;
  private final List<TimeHeading> kinds;
  private final List<List<String>> sample;
  private final BitSet used = new BitSet();
  private Form form = Form.NONE;

  /** The column of the date, with or without a time; or -1, as for each of the following. */
  private int date = -1;

  private int clock = -1;

  /** The column that numbers the hours, or other parts of a day. */
  private int number = -1;

  TimeColumns(List<String> headings, List<List<String>> sample) {
    this.headings = headings;
    this.sample = sample;
    kinds = headings.stream().map(TimeHeading::of).toList();
    IntStream.range(0, headings.size()).forEach(this::inspect);
    if (date < 0 && kinds.containsAll(List.of(TimeHeading.MONTH, TimeHeading.DAY))) {
      form = Form.PARTS;
    }
    if (date >= 0 && dateHasTimes()) {
      clock = -1;
    }
    boolean counts = form == Form.NONE && !is(number, TimeHeading.HOUR);
    if (counts || clock >= 0 || (date >= 0 && dateHasTimes())) {
      number = -1;
    }
  }

  /** Whether the rows have times at all. */
  boolean exist() {
    return form != Form.NONE || clock >= 0 || number >= 0;
  }

  /** Whether the rows have dates and no times of day. */
  boolean areDaily() {
    return form != Form.NONE && clock < 0 && number < 0 && (date < 0 || !dateHasTimes());
  }

  /** Whether a column tells the time or counts the rows, and so holds no values. */
  boolean uses(int position) {
    return used.get(position);
  }

  /** The heading of the column that numbers the parts of a day, whose unit it must show. */
  Optional<TimeHeading> numbering() {
    return number < 0 ? Optional.empty() : Optional.of(kinds.get(number));
  }

  /** The heading of the column that gives the time of day, or "". */
  String heading() {
    int finest = clock >= 0 ? clock : number >= 0 ? number : date;
    return finest < 0 ? "" : headings.get(finest);
  }

  /** The zone that the headings give. */
  Optional<StatedZone> zone() {
    return StatedZone.in(heading())
        .or(() -> date < 0 ? Optional.empty() : StatedZone.in(headings.get(date)))
        .or(this::zoneInAColumn);
  }

  /** Says how the times are read where their column could mean something else. */
  void explain(ProfileFaults place) {
    String first = date < 0 ? "" : cells(date).stream().findFirst().orElse("");
    if (form == Form.DIGITS && first.length() == "yyyymmddhh".length()) {
      place.warn(
          "times such as %s are read as a date and an hour; if they are Unix time, head their column so"
              .formatted(first));
    }
    if (zone().isEmpty() && heading().matches(".*[(\\[][A-Z]{2,3}T[)\\]].*")) {
      place.warn(
          "the zone in %s is not known, so the times are taken as they stand; `%s-time-zone` gives it"
              .formatted(Faults.quote(heading()), place.setting()));
    }
  }

  /** A row's time, or null after a fault. A numbered part of a day is taken as that many hours. */
  @Nullable Stamp read(Row row) {
    Stamp day =
        switch (form) {
          case NONE -> Stamp.on(0, false);
          case PARTS -> fromParts(row);
          default -> parse(row, date, true, this::date);
        };
    if (day == null || (clock < 0 && number < 0)) {
      return day;
    }
    if (clock >= 0) {
      Stamp time = parse(row, clock, false, Stamp::parse);
      return time == null ? null : day.with(time.time());
    }
    int minute = kinds.indexOf(TimeHeading.MINUTE);
    // Markets write HE01, and 02X for the hour that the clock repeats.
    boolean marked = row.text(number).matches("\\d\\d?[X*]|HE? ?\\d\\d?");
    double hours =
        marked ? Integer.parseInt(row.text(number).replaceAll("\\D", "")) : row.number(number);
    double minutes = 60 * hours + (minute < 0 ? 0 : row.number(minute));
    if (Math.abs(minutes) > 1e9) {
      row.fault("the hour is out of range");
    }
    return Math.abs(minutes) <= 1e9
        ? day.with(TimeOfDay.of(Math.round(60 * minutes), TimeOfDay.ABSENT))
        : null;
  }

  private Optional<StatedZone> zoneInAColumn() {
    return IntStream.range(0, headings.size())
        .filter(i -> headings.get(i).matches("(?i)time[ _]?zone|tz|zeitzone"))
        .mapToObj(i -> StatedZone.in(String.join(" ", cells(i).stream().distinct().toList())))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private void inspect(int i) {
    String text = cells(i).stream().findFirst().orElse("");
    Stamp stamp =
        cells(i).stream()
            .limit(Table.isNumber(text) ? 0 : 3)
            .map(Stamp::parse)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    boolean namesTime =
        is(i, TimeHeading.TIME)
            || TimeHeading.marksStarts(headings.get(i))
            || TimeHeading.marksEnds(headings.get(i));
    boolean numeric = text.matches("\\d+([.,]\\d+)?");
    double value = numeric ? Double.parseDouble(text.replace(',', '.')) : 0;
    boolean unix = headings.get(i).matches("(?i).*(unix|epoch).*");
    if (stamp != null && !stamp.hasDate()) {
      clock = clock < 0 || replaces(i, clock) ? i : clock;
    } else if (stamp != null || (is(i, TimeHeading.TIME) && !Table.isNumber(text))) {
      take(i, Form.TEXT);
    } else if (Stamp.parseDigits(text) != null && !unix && (namesTime || (i == 0 && value > 1e9))) {
      take(i, Form.DIGITS);
    } else if (namesTime && value > 1e8 && value < 1e13) {
      take(i, Form.EPOCH);
    } else if (is(i, TimeHeading.TIME) && value > 1e4) {
      take(i, value < 1e5 ? Form.SERIAL : Form.TEXT);
    } else if (is(i, TimeHeading.HOUR) || is(i, TimeHeading.TIME) || is(i, TimeHeading.PERIOD)) {
      boolean better = is(i, TimeHeading.HOUR) && !is(number, TimeHeading.HOUR);
      number = number < 0 || better || replaces(i, number) ? i : number;
    } else if (is(i, TimeHeading.OTHER)) {
      return;
    }
    used.set(i);
  }

  private void take(int position, Form how) {
    if (date < 0 || replaces(position, date)) {
      date = position;
      form = how;
    }
  }

  /** Where a file has both the starts and the ends of its steps, the starts are read. */
  private boolean replaces(int position, int earlier) {
    return TimeHeading.marksEnds(headings.get(earlier))
        && TimeHeading.marksStarts(headings.get(position));
  }

  private boolean is(int position, TimeHeading kind) {
    return position >= 0 && kinds.get(position) == kind;
  }

  private List<String> cells(int position) {
    return sample.stream()
        .filter(row -> position < row.size() && !row.get(position).isEmpty())
        .map(row -> row.get(position))
        .toList();
  }

  /** A workbook gives every date a time of 00:00. */
  private boolean dateHasTimes() {
    return cells(date).stream()
        .map(this::date)
        .anyMatch(stamp -> stamp != null && stamp.time().seconds() != 0);
  }

  private @Nullable Stamp fromParts(Row row) {
    int yearAt = kinds.indexOf(TimeHeading.YEAR);
    int monthAt = kinds.indexOf(TimeHeading.MONTH);
    double year = yearAt < 0 ? Stamp.NO_YEAR : row.number(yearAt);
    int named = Stamp.month(row.text(monthAt));
    double month = named > 0 ? named : row.number(monthAt);
    double day = row.number(kinds.indexOf(TimeHeading.DAY));
    long midnight =
        year > 9999 ? Stamp.INVALID : Stamp.midnight((int) year, (int) month, (int) day);
    if (midnight == Stamp.INVALID) {
      row.fault("year, month and day make no date");
      return null;
    }
    return Stamp.on(midnight, true);
  }

  private @Nullable Stamp date(String cell) {
    if (form == Form.TEXT) {
      return Stamp.parse(cell);
    } else if (form == Form.DIGITS) {
      return Stamp.parseDigits(cell);
    }
    String text = cell.replace(',', '.');
    if (!text.matches(form == Form.SERIAL ? "\\d{5}(\\.\\d+)?" : "\\d{9,13}(\\.\\d+)?")) {
      return Stamp.parse(cell);
    }
    double value = Double.parseDouble(text);
    if (form == Form.EPOCH) {
      return Stamp.at(Math.round(value > 1e11 ? value / 1000 : value), 0);
    }
    // Up to five decimals of a day do not tell the second.
    int unit = text.length() <= "45000.12345".length() ? 60 : 1;
    long seconds = unit * Math.round((value - SERIAL_OF_1970) * Stamp.DAY / unit);
    return Stamp.at(seconds, TimeOfDay.ABSENT);
  }

  private static @Nullable Stamp parse(
      Row row, int position, boolean withDate, Function<String, @Nullable Stamp> parser) {
    String text = row.text(position);
    Stamp stamp = parser.apply(text);
    if (stamp == null || stamp.hasDate() != withDate) {
      row.fault(
          text.isEmpty()
              ? "the time is empty"
              : "%s is not a %s"
                  .formatted(
                      Faults.quote(text),
                      withDate ? "date and time such as 2024-06-30 13:15" : "time such as 13:15"));
      return null;
    }
    return stamp;
  }
}
