package io.headroom.coordinator.sparse;

import java.util.Arrays;

/** A growing list of ints, without the boxing that would double the time of an analysis. */
public final class IntList {
  private int[] values = new int[4];
  private int size;

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** The value at an index below the size. */
  public int get(int index) {
    return values[index];
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
  }

  /** A copy of the values. */
  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** A list of the same values. */
  public IntList copy() {
    IntList copy = new IntList();
    copy.values = values.clone();
    copy.size = size;
    return copy;
  }

  int removeLast() {
    return values[--size];
  }
}
