package io.headroom.grid.file;

/** A map from long to a positive int, without the 80 bytes an entry that boxing would cost. */
public final class LongCounts {
  private final long[] keys;
  private final int[] values;

  /** Room for at most so many keys. */
  public LongCounts(int capacity) {
    int slots = 4 * Integer.highestOneBit(Math.max(1, capacity));
    keys = new long[slots];
    values = new int[slots];
  }

  /** The key's value, or 0. */
  public int get(long key) {
    return values[slot(key)];
  }

  /** Adds to the key's value, and returns the sum. */
  public int add(long key, int amount) {
    int slot = slot(key);
    keys[slot] = key;
    values[slot] += amount;
    return values[slot];
  }

  private int slot(long key) {
    long mixed = (key ^ (key >>> 31)) * 0x9E3779B97F4A7C15L;
    int slot = (int) (mixed >>> 37) & (keys.length - 1);
    while (values[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
