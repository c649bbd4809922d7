package io.headroom.grid.circuit;

import java.util.Arrays;

/** Sets of numbers that can be joined. */
public final class Partition {
  private final int[] above;

  /** Each number below the size on its own. */
  public Partition(int size) {
    above = new int[size];
    Arrays.setAll(above, i -> i);
  }

  /** Makes one set of those of two numbers. */
  public void join(int one, int other) {
    above[top(one)] = top(other);
  }

  /** Whether two numbers are in one set. */
  public boolean together(int one, int other) {
    return top(one) == top(other);
  }

  private int top(int member) {
    int at = member;
    while (above[at] != at) {
      above[at] = above[above[at]];
      at = above[at];
    }
    return at;
  }
}
