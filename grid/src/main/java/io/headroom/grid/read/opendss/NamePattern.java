package io.headroom.grid.read.opendss;

import io.headroom.grid.file.Limits;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The regular expression of a {@code BatchEdit}, which may not search without end. */
final class NamePattern {
  private static final int MOST_CHARS = 1000;

  private final Pattern pattern;
  private final Budget budget;

  NamePattern(String expression, Budget budget) {
    this.budget = budget;
    try {
      if (expression.length() > MOST_CHARS) {
        throw new ScriptFault("the pattern has " + Limits.past(MOST_CHARS, "characters"));
      }
      pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      throw new ScriptFault("{} is not a regular expression", expression);
    }
  }

  boolean isIn(String name) {
    try {
      return pattern.matcher(new Counted(name)).find();
    } catch (StackOverflowError e) {
      throw new ScriptFault("the pattern nests too deeply for the name {}", name);
    }
  }

  /** A name that charges for each look at it. */
  private final class Counted implements CharSequence {
    private final String name;

    Counted(String name) {
      this.name = name;
    }

    @Override
    public char charAt(int index) {
      budget.edits(1);
      return name.charAt(index);
    }

    @Override
    public int length() {
      return name.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return name.subSequence(start, end);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
