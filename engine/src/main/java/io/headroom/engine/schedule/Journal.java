package io.headroom.engine.schedule;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.headroom.coordinator.SetPoints;
import io.headroom.grid.InputException;
import io.headroom.grid.model.Digest;
import io.headroom.result.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A schedule's checkpoint: the answers of its solves, appended block by block.
 *
 * <p>The file has a signature, a format version and the schedule's fingerprint. Each record then
 * has its block's first step, its length, a CRC-32 of those and of its content, and the content. A
 * record that is cut off or damaged is solved again, with all that follow.
 */
final class Journal implements AutoCloseable {
  private static final byte[] SIGNATURE = "headroom schedule\n".getBytes(US_ASCII);
  private static final int FORMAT_VERSION = 1;
  private static final int HEADER = SIGNATURE.length + Integer.BYTES + Digest.BYTES;
  private static final int FRAME = 3 * Integer.BYTES;
  private static final int LONGEST_MESSAGE = 20_000;

  private final Path path;
  private final RandomAccessFile file;

  /** Where each block's record starts, by the block's first step. */
  private final Map<Integer, Long> starts = new HashMap<>();

  private Journal(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Opens or creates it. A file that is not this schedule's is refused and left as it is. */
  static Journal open(Path path, byte[] fingerprint) {
    try {
      Journal journal = new Journal(path);
      try {
        journal.begin(fingerprint);
        journal.index();
      } catch (IOException | RuntimeException e) {
        journal.close();
        throw e;
      }
      return journal;
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** The answers of the block that starts at this step. */
  Map<Integer, SetPoints> read(int firstStep) {
    try {
      Long start = starts.get(firstStep);
      byte[] content = start == null ? null : contentAt(start);
      return content == null ? Map.of() : decode(content);
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** Adds a finished block, which takes the place of any earlier record of it. */
  void append(int firstStep, Map<Integer, SetPoints> answers) {
    try {
      byte[] content = encode(answers);
      ByteBuffer entry = ByteBuffer.allocate(FRAME + content.length);
      entry.putInt(firstStep).putInt(content.length).putInt(crc(firstStep, content));
      file.seek(file.length());
      file.write(entry.put(content).array());
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private void begin(byte[] fingerprint) throws IOException {
    if (!lock()) {
      throw new InputException(path + " is the checkpoint of a schedule that is still running");
    }
    byte[] header =
        ByteBuffer.allocate(HEADER).put(SIGNATURE).putInt(FORMAT_VERSION).put(fingerprint).array();
    byte[] found = new byte[(int) Math.min(HEADER, file.length())];
    file.readFully(found);
    int differs = Arrays.mismatch(header, found);
    if (differs == found.length) {
      file.write(header, differs, HEADER - differs);
      file.getFD().sync();
    } else if (differs >= 0) {
      throw new InputException(
          "%s %s; give another file for the checkpoint, or delete this one to start again"
              .formatted(path, fault(differs)));
    }
  }

  /** Finds each block's last record, and cuts the file off behind the last one that is whole. */
  private void index() throws IOException {
    long start = HEADER;
    for (byte[] content = contentAt(start); content != null; content = contentAt(start)) {
      file.seek(start);
      starts.put(file.readInt(), start);
      start += FRAME + content.length;
    }
    file.setLength(start);
  }

  /** Null where the record is cut off or damaged. */
  private byte @Nullable [] contentAt(long start) throws IOException {
    long left = file.length() - start - FRAME;
    if (left < 0) {
      return null;
    }
    file.seek(start);
    int block = file.readInt();
    int length = file.readInt();
    int crc = file.readInt();
    if (length < 0 || length > left) {
      return null;
    }
    byte[] content = new byte[length];
    file.readFully(content);
    return crc == crc(block, content) ? content : null;
  }

  private static String fault(int differs) {
    if (differs < SIGNATURE.length) {
      return "is not the checkpoint of a schedule";
    }
    return differs < SIGNATURE.length + Integer.BYTES
        ? "was written by a later release"
        : "is from another study: the feeder, the sites, the options, or the profiles and what follows them differ";
  }

  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static byte[] encode(Map<Integer, SetPoints> answers) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Map.Entry<Integer, SetPoints> entry : answers.entrySet()) {
      SetPoints answer = entry.getValue();
      out.writeInt(entry.getKey());
      out.writeUTF(answer.status().name());
      out.writeUTF(
          answer.message().substring(0, Math.min(LONGEST_MESSAGE, answer.message().length())));
      out.writeInt(answer.pMw().length);
      for (int i = 0; i < answer.pMw().length; i++) {
        out.writeDouble(answer.pMw()[i]);
        out.writeDouble(answer.qMvar()[i]);
      }
    }
    return bytes.toByteArray();
  }

  private static Map<Integer, SetPoints> decode(byte[] content) throws IOException {
    Map<Integer, SetPoints> answers = new HashMap<>();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(content));
    while (in.available() > 0) {
      int step = in.readInt();
      SetPoints answer = SetPoints.idle(Status.valueOf(in.readUTF()), in.readUTF(), in.readInt());
      for (int i = 0; i < answer.pMw().length; i++) {
        answer.pMw()[i] = in.readDouble();
        answer.qMvar()[i] = in.readDouble();
      }
      answers.put(step, answer);
    }
    return answers;
  }

  private static int crc(int firstStep, byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(
        ByteBuffer.allocate(2 * Integer.BYTES).putInt(firstStep).putInt(content.length).flip());
    crc.update(content);
    return (int) crc.getValue();
  }

  private static InputException unusable(Path path, IOException cause) {
    return new InputException(
        "cannot use the checkpoint " + path + ": " + cause.getMessage(), cause);
  }
}
