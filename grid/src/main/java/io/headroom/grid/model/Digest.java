package io.headroom.grid.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A SHA-256 fingerprint of what decides a calculation's numbers. Users' checkpoints hold such
 * fingerprints, so what is added for a study that a release could solve must never change.
 */
public final class Digest {
  /** The length of a fingerprint. */
  public static final int BYTES = 32;

  private final MessageDigest digest;
  private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

  public Digest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Adds numbers. */
  public void add(double... values) {
    for (double value : values) {
      digest.update(number.putDouble(0, value).array());
    }
  }

  /** Adds text after its length. */
  public void add(String text) {
    add(text.length());
    digest.update(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds text and a line's end, as a solve's checkpoint has it. */
  public void addLine(String text) {
    digest.update((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** The fingerprint of all that was added. */
  public byte[] finish() {
    return digest.digest();
  }
}
