package io.headroom.grid.read.opendss.script;

/** Splits a line, or the inside of brackets, into words. Brackets and quotes do not nest. */
final class Tokens {
  private static final String OPENING = "(\"'[{";
  private static final String CLOSING = ")\"']}";

  private final String text;
  private int at;
  private char delimiter = ' ';

  Tokens(String text) {
    this.text = text;
    skipBlanks();
  }

  /** Whether anything but a comment is left. */
  boolean hasMore() {
    return at < text.length() && !atComment();
  }

  /** Whether the last word was a name, with {@code =} after it. */
  boolean named() {
    return delimiter == '=';
  }

  /** The next word without its quotes; empty at the end, and between two commas. */
  String next() {
    if (!hasMore()) {
      delimiter = ' ';
      return "";
    }
    int quote = OPENING.indexOf(text.charAt(at));
    String word = quote < 0 ? bare() : quoted(CLOSING.charAt(quote));
    // After name=(...), OpenDSS takes a comma that stands apart for an empty value.
    if (quote < 0 || !named()) {
      skipBlanks();
    }
    delimiter = at < text.length() && isDelimiter(text.charAt(at)) ? text.charAt(at++) : ' ';
    skipBlanks();
    return word;
  }

  /** What is left, as written. */
  String rest() {
    return text.substring(at).strip();
  }

  private String bare() {
    int start = at;
    while (hasMore() && !isBlank(text.charAt(at)) && !isDelimiter(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  private String quoted(char closing) {
    int start = at + 1;
    int end = text.indexOf(closing, start);
    at = end < 0 ? text.length() : end + 1;
    return text.substring(start, end < 0 ? text.length() : end);
  }

  private boolean atComment() {
    char first = text.charAt(at);
    return first == '!' || (first == '/' && text.startsWith("//", at));
  }

  private void skipBlanks() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
  }

  private static boolean isDelimiter(char c) {
    return c == ',' || c == '=';
  }

  /** Editors leave no-break spaces, and joined files leave byte-order and end-of-file marks. */
  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\ufeff';
  }
}
