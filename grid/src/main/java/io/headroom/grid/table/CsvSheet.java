package io.headroom.grid.table;

import io.headroom.grid.file.Encoding;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A text file, split at one separator. */
record CsvSheet(InputFile file, Encoding encoding, char separator) implements Sheet {
  /** The comma is last, because it is also a decimal mark. */
  private static final char[] SEPARATORS = {';', '\t', '|', ','};

  private static final int SNIFFED_CHARS = 1 << 16;
  private static final BitSet NONE_TYPED = new BitSet();

  /** The ways in which the file may be split. */
  static List<Sheet> candidates(InputFile file) throws IOException {
    String start = file.start(SNIFFED_CHARS);
    List<Sheet> sheets = new ArrayList<>();
    for (char separator : SEPARATORS) {
      if (start.indexOf(separator) >= 0) {
        sheets.add(new CsvSheet(file, file.encoding(), separator));
      }
    }
    // A table of one column has no separator, and any comma in it is a decimal mark.
    sheets.add(new CsvSheet(file, file.encoding(), '\u001f'));
    return sheets;
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String within(String part) {
    return part;
  }

  @Override
  public String row(long line) {
    return "line " + line;
  }

  @Override
  public String at(long line) {
    return file.at(line);
  }

  @Override
  public Cursor open(Faults faults) {
    try {
      return new Records(this, faults);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  @Override
  public boolean impliesDecimal(char mark) {
    return separator == ',' ? mark == '.' : separator == ';' && mark == ',';
  }

  @Override
  public boolean trusts(String text) {
    return encoding.trusts(text);
  }

  private static final class Records implements Cursor {
    private final CsvSheet sheet;
    private final Faults faults;
    private final Metered text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    Records(CsvSheet sheet, Faults faults) throws IOException {
      this.sheet = sheet;
      this.faults = faults;
      text = new Metered(sheet.file.text());
      parser =
          CSVFormat.RFC4180
              .builder()
              .setDelimiter(sheet.separator)
              .setIgnoreSurroundingSpaces(true)
              .setTrailingData(true)
              .get()
              .parse(text);
      records = parser.iterator();
    }

    @Override
    public @Nullable Cells next() {
      while (true) {
        long line = parser.getCurrentLineNumber() + 1;
        text.chars = 0;
        try {
          if (!records.hasNext()) {
            return null;
          }
        } catch (UncheckedIOException e) {
          throw faults.fatal(sheet.at(line), explain(e));
        }
        Cells row = new Cells(line, records.next().values(), NONE_TYPED);
        if (!row.isFiller()) {
          return row;
        }
      }
    }

    private static String explain(UncheckedIOException e) {
      return e.getCause() instanceof CSVException
          ? "a quotation mark opens a value that is never closed"
          : String.valueOf(e.getCause() == null ? e : e.getCause().getMessage());
    }

    @Override
    public void close() {
      try {
        parser.close();
      } catch (IOException e) {
        throw sheet.file.unreadable(e);
      }
    }
  }

  /** Stops a row before it fills the memory. */
  private static final class Metered extends FilterReader {
    private long chars;

    Metered(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (chars > Limits.LINE_CHARS) {
        throw new IOException(
            "the row has "
                + Limits.past(Limits.LINE_CHARS, "characters")
                + "; is a quotation mark left open?");
      }
      int got = super.read(buffer, offset, length);
      chars += got;
      return got;
    }
  }
}
