package io.headroom.grid.circuit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when some thread first asks for it. */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private volatile @Nullable T value;

  /** The maker must not ask for this same value. */
  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  /** The value. */
  public T get() {
    T made = value;
    return made != null ? made : make();
  }

  private synchronized T make() {
    T made = value;
    if (made == null) {
      made = maker.get();
      value = made;
    }
    return made;
  }
}
