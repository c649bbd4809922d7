package io.headroom.scs;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Native memory that is freed together, without waiting for the garbage collector. */
final class Arena implements AutoCloseable {
  /** Room for any of SCS's structs: the largest known one has under 600 bytes. */
  static final int STRUCT_BYTES = 4096;

  private final List<Memory> blocks = new ArrayList<>();
  private final int intBytes;

  Arena(int intBytes) {
    this.intBytes = intBytes;
  }

  /** A struct of zeros, so that every field after those written is 0 or null. */
  Struct struct() {
    return new Struct(zeros(STRUCT_BYTES), intBytes);
  }

  Pointer doubles(double[] values) {
    Pointer block = zeros((long) Double.BYTES * values.length);
    block.write(0, values, 0, values.length);
    return block;
  }

  Pointer ints(int[] values) {
    Pointer block = zeros((long) intBytes * values.length);
    if (intBytes == Long.BYTES) {
      block.write(0, Arrays.stream(values).asLongStream().toArray(), 0, values.length);
    } else {
      block.write(0, values, 0, values.length);
    }
    return block;
  }

  @Override
  public void close() {
    blocks.forEach(Memory::close);
    blocks.clear();
  }

  private Memory zeros(long bytes) {
    Memory block = new Memory(Math.max(bytes, Long.BYTES));
    blocks.add(block);
    block.clear();
    return block;
  }
}
