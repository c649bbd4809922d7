package io.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Writes big-endian fields, or with no buffer only counts their bytes. */
final class FieldWriter {
  private static final int LONGEST_TEXT = 2000;

  private final @Nullable ByteBuffer buffer;
  private int written;

  FieldWriter(@Nullable ByteBuffer buffer) {
    this.buffer = buffer;
  }

  int written() {
    return written;
  }

  FieldWriter flag(boolean value) {
    return u8(value ? 1 : 0);
  }

  FieldWriter u8(int value) {
    return whole(value, Byte.BYTES);
  }

  FieldWriter u16(int value) {
    return whole(value, Short.BYTES);
  }

  FieldWriter i32(int value) {
    return whole(value, Integer.BYTES);
  }

  FieldWriter i64(long value) {
    return whole(value, Long.BYTES);
  }

  FieldWriter f64(double value) {
    return i64(Double.doubleToRawLongBits(value));
  }

  FieldWriter text(String value) {
    byte[] bytes = value.substring(0, Math.min(value.length(), LONGEST_TEXT)).getBytes(UTF_8);
    u16(bytes.length);
    if (buffer != null) {
      buffer.put(written, bytes);
    }
    written += bytes.length;
    return this;
  }

  FieldWriter numbers(double[] values) {
    i32(values.length);
    if (buffer != null) {
      buffer.slice(written, Double.BYTES * values.length).asDoubleBuffer().put(values);
    }
    written += Double.BYTES * values.length;
    return this;
  }

  private FieldWriter whole(long value, int bytes) {
    for (int i = 0; buffer != null && i < bytes; i++) {
      buffer.put(written + i, (byte) (value >> (Byte.SIZE * (bytes - 1 - i))));
    }
    written += bytes;
    return this;
  }
}
