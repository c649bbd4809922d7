package io.headroom.grid.read.matlab;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;

/** A text with a little lookahead, that counts its lines whatever ends them. */
final class Characters {
  static final int END = -1;
  static final int LOOKAHEAD = 256;

  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private int next;
  private int filled;
  private int line = 1;

  Characters(Reader text) {
    this.text = text;
  }

  int line() {
    return line;
  }

  /** The character so far ahead, below LOOKAHEAD, or END. */
  int peek(int ahead) {
    return next + ahead < filled || fill(ahead) ? buffer[next + ahead] : END;
  }

  /** Takes a character; any line end comes as one newline. */
  int take() {
    int c = peek(0);
    if (c == END) {
      return END;
    }
    next++;
    if (c == '\r' && peek(0) == '\n') {
      next++;
    }
    if (c == '\r' || c == '\n') {
      line++;
      return '\n';
    }
    return c;
  }

  /** Passes over the rest of the line, but not its end. */
  void skipLine() {
    while (!endsLine(peek(0))) {
      next++;
    }
  }

  /** The distance to the first character from {@code ahead} on that is no space. */
  int pastSpaces(int ahead) {
    int at = ahead;
    while (at < LOOKAHEAD && isSpace(peek(at))) {
      at++;
    }
    return at;
  }

  boolean continuesLine() {
    return peek(0) == '.' && peek(1) == '.' && peek(2) == '.';
  }

  /** Whether the rest of the line is the mark that opens or closes a block comment. */
  boolean marksBlock(char brace) {
    return (peek(0) == '%' || peek(0) == '#') && peek(1) == brace && endsLine(peek(pastSpaces(2)));
  }

  /** Passes over a block comment and those within it; false where the text ends first. */
  boolean skipBlockComment() {
    int depth = 0;
    do {
      while (isSpace(peek(0))) {
        take();
      }
      depth += marksBlock('{') ? 1 : marksBlock('}') ? -1 : 0;
      skipLine();
    } while (depth > 0 && take() != END);
    return depth == 0;
  }

  static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == END;
  }

  /** Includes what web pages and old editors leave in a file. */
  static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\f' || c == 0xa0 || c == 0xfeff || c == 0x1a;
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private boolean fill(int ahead) {
    System.arraycopy(buffer, next, buffer, 0, filled - next);
    filled -= next;
    next = 0;
    try {
      while (filled <= ahead) {
        int got = text.read(buffer, filled, buffer.length - filled);
        if (got < 0) {
          return false;
        }
        filled += got;
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
