package io.headroom.grid.table;

import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Turns a Strict Open XML workbook into the usual, transitional kind, in memory. They differ in
 * their namespaces, and in that the strict one stores dates as ISO 8601 text.
 */
final class StrictXml {
  private static final String STRICT = "http://purl.oclc.org/ooxml/";
  private static final String USUAL = "http://schemas.openxmlformats.org/";
  private static final int MOST_PART_BYTES = 50_000_000;

  /** Excel writes 11:00 as 10:59:59.99999999999745. */
  private static final Pattern FRACTION =
      Pattern.compile("<v>(\\d{4}-\\d\\d-\\d\\dT)?(\\d\\d:\\d\\d:\\d\\d)\\.(\\d)\\d*Z?</v>");

  private StrictXml() {}

  static boolean isUsedIn(String part) {
    return part.contains(STRICT);
  }

  static InputStream transitional(InputFile file, ZipFile zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry part : Collections.list(zip.entries())) {
        if (part.getSize() > MOST_PART_BYTES || bytes.size() > MOST_PART_BYTES) {
          throw new InputException(
              file.name()
                  + ": this Strict Open XML workbook is too large; save it as a usual .xlsx");
        }
        copy.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = zip.getInputStream(part)) {
          // Latin-1 keeps each byte as it is.
          String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
          copy.write(usual(text).getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static String usual(String part) {
    return FRACTION
        .matcher(part)
        .replaceAll(StrictXml::rounded)
        .replace(STRICT + "officeDocument/", USUAL + "officeDocument/2006/")
        .replace(STRICT + "spreadsheetml/", USUAL + "spreadsheetml/2006/")
        .replace(" t=\"d\"", " t=\"str\"");
  }

  private static String rounded(MatchResult stamp) {
    boolean dated = stamp.group(1) != null;
    LocalDateTime time =
        LocalDateTime.parse((dated ? stamp.group(1) : "2000-01-01T") + stamp.group(2))
            .plus(stamp.group(3).charAt(0) >= '5' ? 1 : 0, ChronoUnit.SECONDS);
    return "<v>" + (dated ? time : time.toLocalTime()) + "</v>";
  }
}
