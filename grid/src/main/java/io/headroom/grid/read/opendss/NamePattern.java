package io.headroom.grid.read.opendss;

import io.headroom.grid.file.Limits;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The regular expression of a {@code BatchEdit}, which may not search without end. */
final class NamePattern {
  private static final int MOST_CHARS = 1000;
  private static final Pattern CHOICE = Pattern.compile("[|()?*+]|[{,]\\d+");

  private final Pattern pattern;
  private final Budget budget;
  private final long ways;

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
    ways = ways(expression);
  }

  /** A bound on the choices that a search can try without looking at the name. */
  private static long ways(String expression) {
    double ways = 1;
    Matcher choices = CHOICE.matcher(expression);
    for (int alternatives = 1; choices.find(); ) {
      String choice = choices.group();
      if (choice.equals("|")) {
        ways *= (alternatives + 1.0) / alternatives++;
      } else if (choice.equals("(") || choice.equals(")")) {
        alternatives = 1;
      } else {
        ways *= choice.length() == 1 ? 2 : 1 + Double.parseDouble(choice.substring(1));
      }
    }
    return (long) Math.min(ways, Integer.MAX_VALUE);
  }

  boolean isIn(String name) {
    budget.edits(ways);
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
