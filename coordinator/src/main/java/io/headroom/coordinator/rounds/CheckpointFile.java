package io.headroom.coordinator.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.files.AtomicFile;
import io.headroom.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;

/** One study's checkpoint on disk. docs/protocol.md gives the format. */
record CheckpointFile(Path file, String fingerprint) {
  private static final byte[] MAGIC = "HEADROOM-CHECKPOINT\n".getBytes(UTF_8);
  private static final int VERSION = 1;

  /** The checkpoint, or empty where there is no file yet. */
  Optional<Checkpoint> read() {
    try (InputStream in = Files.newInputStream(file)) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw refusal("is not a Headroom checkpoint");
      }
      return Optional.of(parse(ByteBuffer.wrap(in.readAllBytes())));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (BufferUnderflowException e) {
      throw refusal("is damaged");
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Replaces the file in one step, once the new one is on the disk. */
  void write(Checkpoint checkpoint) {
    byte[] body = format(checkpoint).array();
    try {
      AtomicFile.replace(
          file,
          file.resolveSibling("." + file.getFileName() + ".partial"),
          out -> {
            out.write(MAGIC);
            out.write(body);
          });
    } catch (IOException e) {
      throw failure("written", e);
    }
  }

  /**
   * This file where it holds this study, and otherwise one beside it that is named for the study.
   */
  Path ofThisStudy() {
    try {
      if (read().isPresent()) {
        return file;
      }
    } catch (InputException anothers) {
      // It is neither needed nor touched.
    }
    UUID study = UUID.nameUUIDFromBytes(fingerprint.getBytes(UTF_8));
    return file.resolveSibling(
        file.getFileName() + "." + HexFormat.of().toHexDigits(study.getMostSignificantBits()));
  }

  void delete() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failure("removed", e);
    }
  }

  private ByteBuffer format(Checkpoint checkpoint) {
    byte[] study = fingerprint.getBytes(UTF_8);
    List<double[]> arrays =
        List.of(checkpoint.snapshot(), checkpoint.states(), checkpoint.points());
    int size = 3 * Integer.BYTES + study.length + 1;
    for (double[] array : arrays) {
      size += Integer.BYTES + Double.BYTES * array.length;
    }
    ByteBuffer out = ByteBuffer.allocate(size).putInt(VERSION).putInt(study.length).put(study);
    for (double[] array : arrays) {
      out.putInt(array.length).asDoubleBuffer().put(array);
      out.position(out.position() + Double.BYTES * array.length);
    }
    out.put((byte) (checkpoint.needsAll() ? 1 : 0));
    return out.putInt(checksum(out, out.position()));
  }

  private Checkpoint parse(ByteBuffer in) {
    int version = in.getInt();
    int end = in.limit() - Integer.BYTES;
    if (in.getInt(end) != checksum(in, end)) {
      throw refusal("is damaged");
    }
    if (version != VERSION) {
      throw refusal("has format %d, and this release reads format %d".formatted(version, VERSION));
    }
    byte[] study = new byte[count(in, 1)];
    in.get(study);
    if (!fingerprint.equals(new String(study, UTF_8))) {
      throw refusal("is from another study, or from other settings");
    }
    return new Checkpoint(numbers(in), numbers(in), numbers(in), in.get() != 0);
  }

  private static double[] numbers(ByteBuffer in) {
    double[] array = new double[count(in, Double.BYTES)];
    in.asDoubleBuffer().get(array);
    in.position(in.position() + Double.BYTES * array.length);
    return array;
  }

  private static int count(ByteBuffer in, int bytesEach) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private static int checksum(ByteBuffer buffer, int end) {
    CRC32C crc = new CRC32C();
    crc.update(buffer.slice(0, end));
    return (int) crc.getValue();
  }

  private InputException refusal(String why) {
    return new InputException(
        "%s %s. It was left as it is; remove it or name another checkpoint file to start afresh."
            .formatted(file, why));
  }

  private InputException failure(String verb, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "its folder does not exist"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new InputException("the checkpoint %s cannot be %s: %s".formatted(file, verb, cause), e);
  }
}
