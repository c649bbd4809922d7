package io.headroom.grid.file;

import java.util.Locale;

/** The largest inputs that are read. Each is refused before it can fill a 512 MB heap. */
public final class Limits {
  public static final long FILE_BYTES = 1L << 30;

  /** A pipe cannot be read twice, so it is held in memory. */
  public static final int PIPE_BYTES = 128 << 20;

  public static final int BUSES = 1_200_000;

  /** Branches, sites, or the elements of any other one table or matrix. */
  public static final int ROWS = 1_500_000;

  /** Brackets within brackets. */
  public static final int NESTING = 64;

  /** One row of a CSV file, or one name, number or string elsewhere. */
  public static final int LINE_CHARS = 1_000_000;

  private Limits() {}

  /** The end of a message about a limit, such as "more than 1,000,000 buses, the most…". */
  public static String past(long limit, String things) {
    return String.format(Locale.ROOT, "more than %,d %s, the most that is read", limit, things);
  }
}
