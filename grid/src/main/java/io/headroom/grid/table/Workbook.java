package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** An .xlsx file that is whole and unpacks to no more than the limits. */
final class Workbook implements Closeable {
  /** The shared strings and the styles are held in memory, while sheets are streamed. */
  private static final long MOST_HELD_BYTES = 100_000_000;

  private static final int MOST_SHEETS = 1_000;

  /** Libraries that cannot calculate store 0 for each formula, and set this. */
  private static final Pattern STALE = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

  private final InputFile file;
  private final boolean stale;
  private final ReadableWorkbook book;

  Workbook(InputFile file) {
    this.file = file;
    if (!Files.isRegularFile(file.path())) {
      throw new InputException(
          file.name() + ": a workbook cannot be read from a pipe; give a file");
    }
    try (ZipFile zip = new ZipFile(file.path().toFile())) {
      check(file, zip);
      String settings = settings(zip);
      stale = STALE.matcher(settings).find();
      ReadingOptions options = new ReadingOptions(zip.getEntry("xl/styles.xml") != null, true);
      book =
          StrictXml.isUsedIn(settings)
              ? new ReadableWorkbook(StrictXml.transitional(file, zip), options)
              : new ReadableWorkbook(file.path().toFile(), options);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(file.name() + ": the workbook is damaged or cut short", e);
    }
  }

  /** The hidden ones too. */
  List<WorkbookSheet> sheets() {
    if (book.getSheets().count() > MOST_SHEETS) {
      throw new InputException(
          file.name() + ": the workbook has " + Limits.past(MOST_SHEETS, "sheets"));
    }
    return book.getSheets().map(sheet -> new WorkbookSheet(file.name(), sheet, stale)).toList();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  /** Unpacks every part once, since its stated size may be wrong. */
  private static void check(InputFile file, ZipFile zip) throws IOException {
    refuseOtherArchives(file, zip);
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
  }

  /** The part that lists the sheets and the workbook's properties. */
  private static String settings(ZipFile zip) throws IOException {
    ZipEntry part = zip.getEntry("xl/workbook.xml");
    try (InputStream in = part == null ? InputStream.nullInputStream() : zip.getInputStream(part)) {
      return new String(in.readNBytes(10 * Limits.LINE_CHARS), StandardCharsets.ISO_8859_1);
    }
  }

  private static void refuseOtherArchives(InputFile file, ZipFile zip) {
    String advice;
    if (zip.getEntry("content.xml") != null) {
      advice = "an OpenDocument file (.ods); save it as .xlsx";
    } else if (zip.getEntry("xl/workbook.bin") != null) {
      advice = "a binary workbook (.xlsb); save it as .xlsx";
    } else if (zip.getEntry("Index/Document.iwa") != null) {
      advice = "a Numbers document; export it as .xlsx";
    } else if (zip.getEntry("word/document.xml") != null) {
      advice = "a Word document; copy its table into a workbook, and save that as .xlsx";
    } else if (zip.getEntry("[Content_Types].xml") == null) {
      advice = "a zip archive, but no .xlsx workbook; unpack it first";
    } else {
      return;
    }
    throw new InputException(file.name() + ": this is " + advice);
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
