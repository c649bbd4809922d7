package io.headroom.grid;

import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A profile that the network's own file holds.
 *
 * @param name its column's name. A load that names {@code X} follows {@code X_pload} and {@code
 *     X_qload}, or else {@code X}; any other device follows {@code X}
 * @param times each row's time as the file writes it, or empty where the rows have none
 * @param step how long a row lasts, where the file says so
 * @param factors each row's factor on the power of the devices that follow it, or NaN where the
 *     file has none; never written to
 */
public record Shape(String name, List<String> times, Optional<Duration> step, double[] factors) {
  /** A list that is read when it is first used, and which a {@link Feeder} leaves so. */
  public static List<Shape> deferred(Supplier<List<Shape>> reader) {
    return new Deferred(reader);
  }

  /** An unchangeable list of profiles that is read on its first use. */
  static final class Deferred extends AbstractList<Shape> {
    private final Supplier<List<Shape>> reader;
    private @Nullable List<Shape> shapes;

    Deferred(Supplier<List<Shape>> reader) {
      this.reader = reader;
    }

    @Override
    public Shape get(int index) {
      return shapes().get(index);
    }

    @Override
    public int size() {
      return shapes().size();
    }

    private synchronized List<Shape> shapes() {
      if (shapes == null) {
        shapes = List.copyOf(reader.get());
      }
      return shapes;
    }
  }
}
