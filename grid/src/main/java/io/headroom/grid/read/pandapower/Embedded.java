package io.headroom.grid.read.pandapower;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the strings of a JSON text as texts of their own. pandapower stores each table as JSON
 * within one string, which a JSON parser could only give whole: hundreds of megabytes in a large
 * network.
 */
final class Embedded implements Closeable {
  /** A text that can be read again from its start. */
  interface Text {
    Reader open() throws IOException;
  }

  private final Text text;
  private final char[] buffer = new char[1 << 13];
  private @Nullable Reader reader;

  /** The text's offset of the buffer's start. */
  private long base;

  private int next;
  private int filled;

  Embedded(Text text) {
    this.text = text;
  }

  /**
   * The content of the valid string whose quote is at an offset. It ends the last one's reading.
   */
  Reader stringAt(long offset, boolean closesThis) throws IOException {
    if (offset < base) {
      close();
    }
    while (offset >= base + filled) {
      fill();
    }
    next = (int) (offset - base) + 1;
    return new Content(closesThis);
  }

  @Override
  public void close() throws IOException {
    if (reader != null) {
      reader.close();
    }
    reader = null;
    base = 0;
    filled = 0;
  }

  private void fill() throws IOException {
    if (reader == null) {
      reader = text.open();
    }
    base += filled;
    next = 0;
    filled = reader.read(buffer);
    if (filled < 0) {
      throw new EOFException("the file changed while it was read");
    }
  }

  private char take() throws IOException {
    while (next == filled) {
      fill();
    }
    return buffer[next++];
  }

  private final class Content extends Reader {
    private final boolean closesText;
    private boolean ended;

    Content(boolean closesText) {
      this.closesText = closesText;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = 0;
      while (count < length && !ended) {
        char c = take();
        ended = c == '"';
        if (!ended) {
          into[offset + count++] = c == '\\' ? escaped() : c;
        }
      }
      return count == 0 && ended ? -1 : count;
    }

    private char escaped() throws IOException {
      char c = take();
      if (c != 'u') {
        int control = "bfnrt".indexOf(c);
        return control < 0 ? c : "\b\f\n\r\t".charAt(control);
      }
      int code = 0;
      for (int i = 0; i < 4; i++) {
        code = 16 * code + Character.digit(take(), 16);
      }
      return (char) code;
    }

    @Override
    public void close() throws IOException {
      if (closesText) {
        Embedded.this.close();
      }
    }
  }
}
