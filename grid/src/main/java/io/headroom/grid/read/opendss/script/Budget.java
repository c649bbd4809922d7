package io.headroom.grid.read.opendss.script;

import io.headroom.grid.file.Limits;

/** What one reading may use, so that a small script cannot ask for endless work. */
public final class Budget {
  /** The most conductors of a line, or phases of any element. */
  public static final int CONDUCTORS = 24;

  /** The most numbers in all shapes and curves: 128 MB of them. */
  public static final int NUMBERS = 16_000_000;

  /** The most characters of a line, which may list a year's shape by the minute. */
  static final int LINE_CHARS = 8_000_000;

  private static final int FILES = 20_000;
  private static final long BYTES = 512L << 20;
  private static final long EDITS = 20_000_000;
  private static final long SOLVED = 1_000_000;
  private static final int LEAST_SOLVED = 500;

  private int files;
  private long bytes;
  private long numbers;
  private long edits;
  private long solved;

  /** Counts a file, each time that it is opened. */
  void file(long size) {
    require(++files, FILES, "files to open");
    bytes += size;
    require(bytes, BYTES, "bytes in all");
  }

  /** Counts the numbers of a shape or a curve. */
  public void numbers(long count) {
    numbers += count;
    require(numbers, NUMBERS, "numbers in shapes and curves");
  }

  /** Counts what a command on many elements does, and the text that a variable stands for. */
  public void edits(long count) {
    edits += count;
    require(edits, EDITS, "steps of batch edits and variables");
  }

  /** Counts a power flow of so many elements. */
  public void solve(int elements) {
    require(solved, SOLVED, "elements in all of its power flows");
    solved += Math.max(LEAST_SOLVED, elements);
  }

  private static void require(long used, long limit, String things) {
    if (used > limit) {
      throw new ScriptFault("the script has " + Limits.past(limit, things));
    }
  }
}
