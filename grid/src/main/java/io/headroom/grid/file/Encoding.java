package io.headroom.grid.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/**
 * How a text file's bytes stand for characters.
 *
 * @param markBytes the length of the byte-order mark
 * @param assumed true for a code page that nothing in the file confirms
 */
public record Encoding(Charset charset, int markBytes, boolean assumed) {
  private static final String WESTERN_SIGNS = "\u00a0°²³·–—‘’“”„€§«»×½";

  static Encoding of(byte[] head, InputFile file) throws IOException {
    if (starts(head, 0xEF, 0xBB, 0xBF)) {
      return new Encoding(UTF_8, 3, false);
    } else if (starts(head, 0xFF, 0xFE, 0, 0)) {
      return new Encoding(Charset.forName("UTF-32LE"), 4, false);
    } else if (starts(head, 0, 0, 0xFE, 0xFF)) {
      return new Encoding(Charset.forName("UTF-32BE"), 4, false);
    } else if (starts(head, 0xFF, 0xFE) || starts(head, 0xFE, 0xFF)) {
      return new Encoding(head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE, 2, false);
    } else if (mostlyZero(head, 0) != mostlyZero(head, 1)) {
      return new Encoding(mostlyZero(head, 1) ? UTF_16LE : UTF_16BE, 0, false);
    } else if (isUtf8(file)) {
      return new Encoding(UTF_8, 0, false);
    }
    // On Windows this is the code page in which the user's spreadsheet saves.
    String local = System.getProperty("native.encoding", "");
    boolean paged = local.matches("(?i)(cp|ms|windows-)\\d+|gbk|gb18030");
    return paged && !local.endsWith("1252") && Charset.isSupported(local)
        ? new Encoding(Charset.forName(local), 0, false)
        : new Encoding(Charset.forName("windows-1252"), 0, true);
  }

  /**
   * Whether decoded text can be taken as what its author wrote. Other scripts, read as Western
   * European, come out as signs and as runs of accented letters.
   */
  public boolean trusts(String text) {
    if (text.indexOf('\uFFFD') >= 0) {
      return false;
    }
    for (int i = 0; assumed && i < text.length(); i++) {
      int start = i;
      while (i < text.length() && text.charAt(i) >= 0x80) {
        i++;
      }
      if (i > start && !isWestern(text, start, i)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWestern(String text, int start, int end) {
    if (end - start == 1) {
      char only = text.charAt(start);
      boolean inWord = isLetter(text, start - 1) && isLetter(text, end);
      return Character.isLetter(only)
          || (WESTERN_SIGNS.indexOf(only) >= 0 && (!inWord || "\u00a0’–—·".indexOf(only) >= 0));
    }
    return end - start == 2
        && text.charAt(start) != 'Ã'
        && isLetter(text, start)
        && isLetter(text, start + 1)
        && (isLetter(text, start - 1) || isLetter(text, end));
  }

  private static boolean isLetter(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetter(text.charAt(at));
  }

  private static boolean starts(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 with no mark has a zero beside each ASCII character. */
  private static boolean mostlyZero(byte[] head, int parity) {
    int zeros = 0;
    for (int i = parity; i < head.length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return 4 * zeros > head.length;
  }

  private static boolean isUtf8(InputFile file) throws IOException {
    try (Reader strict = new InputStreamReader(file.bytes(), UTF_8.newDecoder())) {
      return strict.skip(Long.MAX_VALUE) >= 0;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
