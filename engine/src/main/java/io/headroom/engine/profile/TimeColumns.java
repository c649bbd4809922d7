package io.headroom.engine.profile;

import io.headroom.grid.file.Faults;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns of a profile tell the time, as its headings and its first row show. */
final class TimeColumns {
  private static final Pattern TIME_HEADING =
      Pattern.compile(
          "(utc|local|start|unix)?(time|date|datetime|timestamp|epoch|datum|zeit|uhrzeit|zeitstempel"
              + "|tid|fecha|hora|heure)(utc|local|start|s|ms)?");
  private static final Pattern HOUR_HEADING = Pattern.compile("hours?|hourending|stunde|timeh");
  private static final Pattern COUNTER_HEADING =
      Pattern.compile(
          "(time)?step|index|row|no|nr|id|t|period|interval|year|month|day|minute|unnamed0");

  /** Spreadsheets count days from 30 December 1899. */
  private static final int SERIAL_OF_1970 = 25_569;

  private enum Form {
    NONE,
    TEXT,
    YEAR_MONTH_DAY,
    SERIAL,
    EPOCH
  }

  private final List<String> keys;
  private final BitSet used = new BitSet();
  private Form form = Form.NONE;

  /** The column of the date, with or without a time; or -1, as for each of the following. */
  private int date = -1;

  private int clock = -1;
  private int hour = -1;
  private final int minute;

  TimeColumns(List<String> headings, Row first) {
    keys = headings.stream().map(Column::key).toList();
    minute = keys.indexOf("minute");
    for (int i = 0; i < keys.size(); i++) {
      inspect(i, first);
    }
    if (date < 0 && keys.containsAll(List.of("year", "month", "day"))) {
      form = Form.YEAR_MONTH_DAY;
    }
  }

  /** Whether the rows have times at all. */
  boolean exist() {
    return form != Form.NONE || clock >= 0 || hour >= 0;
  }

  /** Whether a column tells the time or counts the rows, and so holds no values. */
  boolean uses(int position) {
    return used.get(position);
  }

  /** A row's time, or null after a fault. */
  @Nullable Stamp read(Row row) {
    Stamp day =
        switch (form) {
          case NONE -> Stamp.at(0, Stamp.NO_OFFSET, false);
          case TEXT -> parse(row, date, true);
          case YEAR_MONTH_DAY -> fromParts(row);
          case SERIAL, EPOCH -> fromNumber(row);
        };
    // A date that has its time of day needs no other column.
    if (day == null || (day.hasDate() && Math.floorMod(valid(day), Stamp.DAY) != 0)) {
      return day;
    }
    if (clock >= 0) {
      Stamp time = parse(row, clock, false);
      return time == null ? null : day.plus(time);
    }
    if (hour < 0 || (form == Form.TEXT && day.hasTime())) {
      return day;
    }
    double minutes = 60 * row.number(hour) + (minute < 0 ? 0 : row.number(minute));
    if (Math.abs(minutes) > 1e9) {
      row.fault("the hour is out of range");
    }
    return Math.abs(minutes) <= 1e9
        ? day.plus(Stamp.at(Math.round(60 * minutes), Stamp.NO_OFFSET, false))
        : null;
  }

  private void inspect(int i, Row first) {
    String text = first.text(i);
    String key = keys.get(i);
    Stamp stamp = Stamp.parse(text);
    boolean namesTime = TIME_HEADING.matcher(key).matches();
    boolean numeric = text.matches("\\d+([.,]\\d+)?");
    double number = numeric ? Double.parseDouble(text.replace(',', '.')) : 0;
    if (stamp != null && !stamp.hasDate()) {
      clock = clock < 0 ? i : clock;
    } else if (stamp != null || (namesTime && !numeric)) {
      take(i, Form.TEXT);
    } else if (namesTime && number > 1e4) {
      take(i, number < 1e5 ? Form.SERIAL : number > 1e8 && number < 1e13 ? Form.EPOCH : Form.TEXT);
    } else if (HOUR_HEADING.matcher(key).matches()) {
      hour = i;
    } else if (!namesTime && !COUNTER_HEADING.matcher(key).matches()) {
      return;
    }
    used.set(i);
  }

  private void take(int position, Form how) {
    if (date < 0) {
      date = position;
      form = how;
    }
  }

  private @Nullable Stamp fromParts(Row row) {
    double year = row.number(keys.indexOf("year"));
    double month = row.number(keys.indexOf("month"));
    double day = row.number(keys.indexOf("day"));
    long midnight =
        year > 9999 ? Stamp.INVALID : Stamp.midnight((int) year, (int) month, (int) day);
    if (midnight == Stamp.INVALID) {
      row.fault("year, month and day make no date");
      return null;
    }
    return Stamp.at(midnight, Stamp.NO_OFFSET, true);
  }

  private @Nullable Stamp fromNumber(Row row) {
    String text = row.text(date).replace(',', '.');
    if (!text.matches(form == Form.SERIAL ? "\\d{5}(\\.\\d+)?" : "\\d{9,13}(\\.\\d+)?")) {
      return parse(row, date, true);
    }
    double number = Double.parseDouble(text);
    if (form == Form.EPOCH) {
      return Stamp.at(Math.round(number > 1e11 ? number / 1000 : number), 0, true);
    }
    // Up to five decimals of a day do not tell the second.
    int unit = text.length() <= "45000.12345".length() ? 60 : 1;
    long seconds = unit * Math.round((number - SERIAL_OF_1970) * Stamp.DAY / unit);
    return Stamp.at(seconds, Stamp.NO_OFFSET, true);
  }

  private static @Nullable Stamp parse(Row row, int position, boolean withDate) {
    String text = row.text(position);
    Stamp stamp = Stamp.parse(text);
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

  private static long valid(Stamp stamp) {
    return stamp.dayFirst() == Stamp.INVALID ? stamp.monthFirst() : stamp.dayFirst();
  }
}
