package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file that is whole and unpacks to no more than the limits. */
final class Workbook implements Closeable {
  /** The shared strings and the styles are held in memory, while sheets are streamed. */
  private static final long MOST_HELD_BYTES = 100_000_000;

  private static final int MOST_SHEETS = 100;

  private final InputFile file;
  private final ReadableWorkbook book;

  Workbook(InputFile file) {
    this.file = file;
    if (!Files.isRegularFile(file.path())) {
      throw new InputException(
          file.name() + ": a workbook cannot be read from a pipe; give a file");
    }
    try {
      book = new ReadableWorkbook(file.path().toFile(), new ReadingOptions(check(file), true));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(file.name() + ": the workbook is damaged or cut short", e);
    }
  }

  /** The sheets that its user sees. */
  List<Sheet> sheets() {
    return book.getSheets()
        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
        .limit(MOST_SHEETS)
        .<Sheet>map(sheet -> new WorkbookSheet(file.name(), sheet))
        .toList();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  /** Unpacks every part once, since its stated size may be wrong. Returns whether it has styles. */
  private static boolean check(InputFile file) throws IOException {
    try (ZipFile zip = new ZipFile(file.path().toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InputException(
            file.name() + ": this archive is no .xlsx workbook; save it as one");
      }
      long all = 0;
      long held = 0;
      for (ZipEntry part : Collections.list(zip.entries())) {
        String name = part.getName().toLowerCase(Locale.ROOT);
        all += Math.min(part.getSize(), Integer.MAX_VALUE);
        held += name.contains("strings") || name.contains("styles") ? part.getSize() : 0;
        if (all > Limits.FILE_BYTES || held > MOST_HELD_BYTES) {
          String past =
              all > Limits.FILE_BYTES
                  ? Limits.past(Limits.FILE_BYTES, "bytes")
                  : Limits.past(MOST_HELD_BYTES, "bytes of text and styles");
          throw new InputException(file.name() + ": the workbook unpacks to " + past);
        }
        verify(zip, part);
      }
      return zip.getEntry("xl/styles.xml") != null;
    }
  }

  private static void verify(ZipFile zip, ZipEntry part) throws IOException {
    CRC32 sum = new CRC32();
    long size = 0;
    try (InputStream in = zip.getInputStream(part)) {
      byte[] buffer = new byte[1 << 13];
      for (int got = in.read(buffer); got >= 0 && size <= part.getSize(); got = in.read(buffer)) {
        sum.update(buffer, 0, got);
        size += got;
      }
    }
    if (size != part.getSize() || sum.getValue() != part.getCrc()) {
      throw new IOException(part.getName() + " does not match its checksum");
    }
  }
}
