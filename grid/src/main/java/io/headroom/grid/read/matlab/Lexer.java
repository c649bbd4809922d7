package io.headroom.grid.read.matlab;

import static io.headroom.grid.read.matlab.Characters.endsLine;
import static io.headroom.grid.read.matlab.Characters.isDigit;
import static io.headroom.grid.read.matlab.Characters.isLetter;
import static io.headroom.grid.read.matlab.Characters.isSpace;

import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import java.util.ArrayDeque;
import java.util.Deque;

/** Splits a script into tokens, and holds the current one. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    TEXT,
    SIGN,
    NEWLINE,
    /** Something that is no token; the text says why. */
    BAD,
    END
  }

  private static final int LONGEST_WORD = 1_000;
  private static final String[] PAIRS = {".*", "./", ".^", ".'", "==", "~=", "!=", "<=", ">="};
  private static final String SINGLES = "+-*/^()[]{},;:=<>&|~!'";

  Kind kind = Kind.NEWLINE;
  String text = "";
  double number;
  int line;

  /** Whether a space, or a continued line, comes before the token. */
  boolean spaced;

  boolean continued;

  private final Characters in;
  private final StringBuilder word = new StringBuilder();
  private final Deque<Character> brackets = new ArrayDeque<>();

  Lexer(Characters in) {
    this.in = in;
  }

  boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }

  /** Passes over the token if it is this sign. */
  boolean accept(String sign) {
    boolean found = is(sign);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String sign) {
    if (!accept(sign)) {
      throw unexpected("'" + sign + "'");
    }
  }

  ScriptFault unexpected(String wanted) {
    String found =
        switch (kind) {
          case NUMBER -> "the number " + Faults.show(number);
          case TEXT -> "a string";
          case NEWLINE -> "the end of the line";
          case END -> "the end of the file";
          case NAME, SIGN, BAD -> Faults.quote(text);
        };
    return new ScriptFault(kind == Kind.BAD ? text : "expected " + wanted + ", but found " + found);
  }

  /** Whether a space follows the token. */
  boolean spaceFollows() {
    return isSpace(in.peek(0));
  }

  /** Whether a digit follows the token at once. */
  boolean digitFollows() {
    return isDigit(in.peek(0));
  }

  /** Whether, in a matrix, no operator follows the token. A false answer is only slower. */
  boolean endsElement() {
    int at = in.pastSpaces(0);
    int c = in.peek(at);
    return isDigit(c) || c == ';' || c == ',' || endsLine(c);
  }

  /** Whether, after the token, the list that is open at this depth has a further comma. */
  boolean commaFollows(int listDepth) {
    int depth = depth() - listDepth;
    for (int at = 0; at < Characters.LOOKAHEAD; at++) {
      int c = in.peek(at);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (depth < 0 || (depth == 0 && c == ',')) {
        return c == ',';
      }
    }
    throw new ScriptFault("this index is too long to tell what its 'end' means");
  }

  boolean atStatementEnd() {
    return kind == Kind.END || (brackets.isEmpty() && (kind == Kind.NEWLINE || is(";") || is(",")));
  }

  /** Passes over the rest of a faulty statement. A round bracket cannot stay open past its line. */
  void skipStatement() {
    while (!atStatementEnd()) {
      if (kind == Kind.NEWLINE && !brackets.isEmpty() && brackets.peek() == '(') {
        brackets.pop();
      } else {
        advance();
      }
    }
  }

  /** Passes over the rest of a faulty row of the outermost matrix. */
  void skipRow() {
    while (kind != Kind.NEWLINE && kind != Kind.END && !is("=") && !(is("]") && depth() == 0)) {
      advance();
    }
    if (kind == Kind.NEWLINE) {
      brackets.clear();
      brackets.push('[');
    }
  }

  /** How many brackets are open, the token's own included. */
  int depth() {
    return brackets.size();
  }

  void advance() {
    boolean afterValue = kind == Kind.NUMBER || kind == Kind.NAME || closesValue();
    skipBlanks();
    line = in.line();
    int c = in.peek(0);
    if (isDigit(c) || (c == '.' && isDigit(in.peek(1)))) {
      readNumber();
    } else if (isLetter(c)) {
      readName();
    } else if (endsLine(c)) {
      kind = in.take() == Characters.END ? Kind.END : Kind.NEWLINE;
    } else if (c == '"' || (c == '\'' && (!afterValue || (spaced && inList())))) {
      readText();
    } else {
      readSign();
    }
  }

  private boolean closesValue() {
    return is(")") || is("]") || is("}") || is("'") || is(".'");
  }

  private boolean inList() {
    return !brackets.isEmpty() && brackets.peek() != '(';
  }

  private void skipBlanks() {
    boolean lineStart = kind == Kind.NEWLINE;
    spaced = false;
    continued = false;
    while (true) {
      int c = in.peek(0);
      if (isSpace(c)) {
        in.take();
      } else if (lineStart && in.marksBlock('{')) {
        line = in.line();
        if (!in.skipBlockComment()) {
          throw ScriptFault.fatal("this block comment is never closed with %}");
        }
      } else if (c == '%' || c == '#' || (lineStart && c == '`' && in.peek(2) == '`')) {
        in.skipLine();
        // A comment on a line of its own does not end a continued statement.
        if (continued) {
          in.take();
        }
      } else if (in.continuesLine()) {
        in.skipLine();
        in.take();
        continued = true;
      } else {
        return;
      }
      spaced = true;
    }
  }

  private void readNumber() {
    word.setLength(0);
    takeDigits();
    if (in.peek(0) == '.' && !in.continuesLine() && "*/^'".indexOf(in.peek(1)) < 0) {
      keep(in.take());
      takeDigits();
    }
    int signed = in.peek(1) == '-' || in.peek(1) == '+' ? 1 : 0;
    if ("eEdD".indexOf(in.peek(0)) >= 0 && isDigit(in.peek(1 + signed))) {
      in.take();
      keep('e');
      keep(in.take());
      takeDigits();
    }
    kind = Kind.NUMBER;
    number = Decimal.parse(word);
  }

  private void takeDigits() {
    while (isDigit(in.peek(0))) {
      keep(in.take());
    }
  }

  /** A name with its fields, as mpc.bus. */
  private void readName() {
    word.setLength(0);
    for (int c = in.peek(0);
        isLetter(c) || isDigit(c) || (c == '.' && isLetter(in.peek(1)));
        c = in.peek(0)) {
      keep(in.take());
    }
    kind = Kind.NAME;
    text = word.toString();
  }

  private void keep(int c) {
    if (word.length() == LONGEST_WORD) {
      throw ScriptFault.fatal("a name or number has " + Limits.past(LONGEST_WORD, "characters"));
    }
    word.append((char) c);
  }

  private void readText() {
    int quote = in.take();
    word.setLength(0);
    while (!endsLine(in.peek(0))) {
      int c = in.take();
      if (c == quote) {
        if (in.peek(0) != quote) {
          kind = Kind.TEXT;
          text = word.toString();
          return;
        }
        in.take();
      }
      if (word.length() < LONGEST_WORD) {
        word.append((char) c);
      }
    }
    kind = Kind.BAD;
    text = "a string is not closed on its line";
  }

  private void readSign() {
    int taken = in.take();
    char c = taken == '−' ? '-' : (char) taken;
    kind = Kind.SIGN;
    for (String pair : PAIRS) {
      if (pair.charAt(0) == c && pair.charAt(1) == in.peek(0)) {
        in.take();
        text = pair;
        return;
      }
    }
    text = String.valueOf(c);
    if (SINGLES.indexOf(c) < 0) {
      kind = Kind.BAD;
      String shown = c > ' ' && c < 0x7f ? Faults.quote(text) : "U+%04X".formatted((int) c);
      text = "the character " + shown + " is not understood";
    } else if (c == '(' || c == '[' || c == '{') {
      if (brackets.size() == Limits.NESTING) {
        throw ScriptFault.fatal("there are " + Limits.past(Limits.NESTING, "nested brackets"));
      }
      brackets.push(c);
    } else if (c == ')' || c == ']' || c == '}') {
      brackets.poll();
    }
  }
}
