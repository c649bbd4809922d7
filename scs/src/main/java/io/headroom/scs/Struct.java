package io.headroom.scs;

import com.sun.jna.Native;
import com.sun.jna.Pointer;

/**
 * Walks a C struct field by field, with natural alignment. JNA's own Structure needs a class for
 * each layout, and here the width of an integer is known only at run time.
 */
final class Struct {
  private final Pointer base;
  private final int intBytes;
  private long offset;

  Struct(Pointer base, int intBytes) {
    this.base = base;
    this.intBytes = intBytes;
  }

  Pointer pointer() {
    return base;
  }

  Struct putInt(long value) {
    if (intBytes == Long.BYTES) {
      base.setLong(next(intBytes), value);
    } else {
      base.setInt(next(intBytes), Math.toIntExact(value));
    }
    return this;
  }

  Struct putDouble(double value) {
    base.setDouble(next(Double.BYTES), value);
    return this;
  }

  Struct putPointer(Pointer value) {
    base.setPointer(next(Native.POINTER_SIZE), value);
    return this;
  }

  /** Passes over a pointer, which stays as it is. */
  Struct skipPointer() {
    next(Native.POINTER_SIZE);
    return this;
  }

  long getInt() {
    return intBytes == Long.BYTES ? base.getLong(next(intBytes)) : base.getInt(next(intBytes));
  }

  double getDouble() {
    return base.getDouble(next(Double.BYTES));
  }

  /** A character array of this length. */
  String getText(int length) {
    String text = Native.toString(base.getByteArray(offset, length), "US-ASCII");
    offset += length;
    return text;
  }

  private long next(int size) {
    long start = (offset + size - 1) / size * size;
    offset = start + size;
    return start;
  }
}
