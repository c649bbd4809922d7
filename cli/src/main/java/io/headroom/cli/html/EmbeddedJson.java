package io.headroom.cli.html;

import java.io.IOException;
import java.io.Writer;

/**
 * Passes JSON into a script element. Only a {@code <} can end that element or open a comment in it,
 * and JSON has one only inside a string, where its escape means the same.
 */
final class EmbeddedJson extends Writer {
  private final Writer page;

  EmbeddedJson(Writer page) {
    this.page = page;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int start = offset;
    for (int i = offset; i < offset + length; i++) {
      if (text[i] == '<') {
        page.write(text, start, i - start);
        page.write("\\u003c");
        start = i + 1;
      }
    }
    page.write(text, start, offset + length - start);
  }

  @Override
  public void flush() throws IOException {
    page.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
