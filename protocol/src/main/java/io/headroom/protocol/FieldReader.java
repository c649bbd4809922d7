package io.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads what {@link FieldWriter} wrote. A field that is cut short underflows the buffer. */
final class FieldReader {
  private final ByteBuffer buffer;

  FieldReader(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  boolean flag() {
    return u8() != 0;
  }

  int u8() {
    return Byte.toUnsignedInt(buffer.get());
  }

  int u16() {
    return Short.toUnsignedInt(buffer.getShort());
  }

  int i32() {
    return buffer.getInt();
  }

  long i64() {
    return buffer.getLong();
  }

  /** Text ends up on terminals and in logs, so control characters do not pass. */
  String text() {
    byte[] bytes = new byte[u16()];
    buffer.get(bytes);
    return new String(bytes, UTF_8).replaceAll("\\p{Cc}", " ");
  }

  double[] numbers() {
    int count = i32();
    if (count < 0 || count > buffer.remaining() / Double.BYTES) {
      throw new BufferUnderflowException();
    }
    double[] values = new double[count];
    buffer.asDoubleBuffer().get(values);
    buffer.position(buffer.position() + Double.BYTES * count);
    return values;
  }
}
