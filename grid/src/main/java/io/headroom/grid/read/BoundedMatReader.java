package io.headroom.grid.read;

import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** A reader of MAT-files that a small compressed file cannot lead to fill the heap or the stack. */
final class BoundedMatReader extends Mat5Reader {
  private static final long MOST_BYTES = 320_000_000;

  /** About what the objects around one nested array take. */
  private static final int ARRAY_BYTES = 200;

  /** A limit was passed; the message says which. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge(String limit) {
      super(limit);
    }
  }

  private static final class Budget implements BufferAllocator {
    private long bytes;

    void spend(long more) {
      bytes += more;
      if (bytes > MOST_BYTES) {
        throw new TooLarge(Limits.past(MOST_BYTES, "bytes of data"));
      }
    }

    @Override
    public ByteBuffer allocate(int size) {
      spend(size);
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  private final Budget budget;
  private int depth;

  BoundedMatReader(Source source) {
    this(source, new Budget());
  }

  private BoundedMatReader(Source source, Budget budget) {
    super(source);
    this.budget = budget;
    setBufferAllocator(budget);
    disableSubsystemProcessing();
  }

  @Override
  protected Mat5Reader createChildReader(Source inflated) {
    budget.spend(ARRAY_BYTES);
    return new BoundedMatReader(inflated, budget);
  }

  @Override
  protected Array readNestedArray() throws IOException {
    if (++depth > Limits.NESTING) {
      throw new TooLarge(Limits.past(Limits.NESTING, "nested arrays"));
    }
    Array array = super.readNestedArray();
    depth--;
    return array;
  }

  @Override
  protected Array readCell(EntryHeader header) throws IOException {
    budget.spend((long) ARRAY_BYTES * Math.max(0, header.getNumElements()));
    return super.readCell(header);
  }

  @Override
  protected Array[][] readValues(EntryHeader header, int fields, String[] names)
      throws IOException {
    budget.spend((long) ARRAY_BYTES * fields * Math.max(0, header.getNumElements()));
    return super.readValues(header, fields, names);
  }
}
