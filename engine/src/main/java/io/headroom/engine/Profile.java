package io.headroom.engine;

import io.headroom.engine.profile.ProfileFile;
import io.headroom.grid.InputException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A column of factors over time, in a CSV file or a workbook. The file is read when a schedule
 * runs. Immutable: each {@code with} gives a copy.
 */
public final class Profile {
  /** How a date such as 01/02/2024 is read. */
  public enum DateOrder {
    /** As 1 February. */
    DAY_FIRST,
    /** As 2 January. */
    MONTH_FIRST
  }

  /** Which moment of its step a row's time is. */
  public enum Stamps {
    /** Its start. */
    START,
    /** Its end, as many meters have it. */
    END
  }

  private final Path file;
  private Optional<String> column = Optional.empty();
  private OptionalDouble base = OptionalDouble.of(1);
  private Optional<ZoneId> timeZone = Optional.empty();
  private Optional<DateOrder> dateOrder = Optional.empty();
  private Optional<Stamps> stamps = Optional.empty();

  private Profile(Path file) {
    this.file = file;
  }

  /** The only column of values in a file. */
  public static Profile of(Path file) {
    return new Profile(file);
  }

  /** Chooses a column by its heading. */
  public Profile withColumn(String heading) {
    Profile copy = copy();
    copy.column = Optional.of(heading);
    return copy;
  }

  /** Sets the value that stands for a factor of 1, such as 100 for percentages. */
  public Profile withBase(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException("the base of " + file + " is " + value + ", but must be above 0");
    }
    Profile copy = copy();
    copy.base = OptionalDouble.of(value);
    return copy;
  }

  /** Lets each column's largest value stand for a factor of 1, as for measured power. */
  public Profile withPeakAsBase() {
    Profile copy = copy();
    copy.base = OptionalDouble.empty();
    return copy;
  }

  /** Says which zone the file's times are in. Times that state an offset are shown in this zone. */
  public Profile withTimeZone(ZoneId zone) {
    Profile copy = copy();
    copy.timeZone = Optional.of(zone);
    return copy;
  }

  /** Says how to read dates where the file itself leaves that open. */
  public Profile withDateOrder(DateOrder order) {
    Profile copy = copy();
    copy.dateOrder = Optional.of(order);
    return copy;
  }

  /** Says what the times mark, where the file does not show it or is misunderstood. */
  public Profile withStamps(Stamps marking) {
    Profile copy = copy();
    copy.stamps = Optional.of(marking);
    return copy;
  }

  /** The file. */
  public Path file() {
    return file;
  }

  /** The column's heading; empty for the only column of values. */
  public Optional<String> column() {
    return column;
  }

  /** The value that stands for a factor of 1; empty where each column's peak does. */
  public OptionalDouble base() {
    return base;
  }

  /** The zone of the file's times; empty where they are taken as they stand. */
  public Optional<ZoneId> timeZone() {
    return timeZone;
  }

  /** The order of day and month; empty where the file must show it. */
  public Optional<DateOrder> dateOrder() {
    return dateOrder;
  }

  ProfileFile described() {
    return new ProfileFile(
        file,
        column,
        base,
        timeZone,
        dateOrder.map(DateOrder.DAY_FIRST::equals),
        stamps.map(Stamps.END::equals));
  }

  private Profile copy() {
    Profile copy = new Profile(file);
    copy.column = column;
    copy.base = base;
    copy.timeZone = timeZone;
    copy.dateOrder = dateOrder;
    copy.stamps = stamps;
    return copy;
  }
}
