package io.headroom.scs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Keeps SCS's warnings, which it prints even when told to be quiet, out of a result on standard
 * output. It swaps C's {@code stdout} variable during a call; Java's streams do not use it.
 */
final class Muffler {
  private record Swap(Pointer variable, Pointer sink) {}

  private static final Optional<Swap> SWAP = find();

  private Muffler() {}

  /** Makes a call with C's standard output discarded. One thread at a time may use it. */
  static <T> T silently(Supplier<T> call) {
    if (SWAP.isEmpty()) {
      return call.get();
    }
    Pointer variable = SWAP.get().variable();
    Pointer before = variable.getPointer(0);
    variable.setPointer(0, SWAP.get().sink());
    try {
      return call.get();
    } finally {
      variable.setPointer(0, before);
    }
  }

  /** Only glibc and macOS let the variable be assigned. */
  private static Optional<Swap> find() {
    try {
      NativeLibrary process = NativeLibrary.getProcess();
      if (!Platform.isMac()) {
        process.getFunction("gnu_get_libc_version");
      }
      Pointer variable =
          process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
      Pointer sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
      return Optional.ofNullable(sink).map(file -> new Swap(variable, file));
    } catch (UnsatisfiedLinkError otherLibc) {
      return Optional.empty();
    }
  }
}
