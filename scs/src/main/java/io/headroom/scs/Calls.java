package io.headroom.scs;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * SCS's functions, made safe for a JVM.
 *
 * <p>SCS takes over SIGINT in scs_init and scs_solve. Up to 3.2.11 it keeps the old handler in one
 * global, so two calls at once would lose the JVM's for good: calls take turns. A Ctrl-C that SCS
 * caught is raised again, so the program ends as it would have without SCS.
 */
final class Calls {
  private static final ReentrantLock TURN = new ReentrantLock(true);
  private static final int SIGINT = 2;

  /** Time for the JVM to begin its shutdown, before the caller hears of the interruption. */
  private static final long SHUTDOWN_MILLIS = 500;

  private final NativeLibrary library;
  private final Optional<Function> interrupted;
  private final Optional<Function> endListener;

  Calls(NativeLibrary library) {
    this.library = library;
    interrupted = optional("scs_is_interrupted");
    endListener = optional("scs_end_interrupt_listener");
  }

  String version() {
    return library.getFunction("scs_version").invokeString(new Object[0], false);
  }

  void setDefaultSettings(Pointer settings) {
    library.getFunction("scs_set_default_settings").invokeVoid(new Object[] {settings});
  }

  Pointer init(Pointer data, Pointer cone, Pointer settings) {
    return inTurn(
        () -> {
          @Nullable Pointer work =
              library.getFunction("scs_init").invokePointer(new Object[] {data, cone, settings});
          if (work == null) {
            // Older builds leave their handler in place on this path.
            endListener.ifPresent(function -> function.invokeVoid(new Object[0]));
            throw new ScsException("SCS could not set up the problem");
          }
          if (caughtInterrupt()) {
            finish(work);
            throw interruption();
          }
          return work;
        });
  }

  void update(Pointer work, Pointer b, Pointer c) {
    if (inTurn(() -> library.getFunction("scs_update").invokeInt(new Object[] {work, b, c})) != 0) {
      throw new ScsException("SCS could not update the problem");
    }
  }

  void solve(Pointer work, Pointer solution, Pointer info, boolean warm) {
    // The flag travels in a 64-bit register, so a long suits both widths of scs_int.
    Object[] arguments = {work, solution, info, warm ? 1L : 0L};
    inTurn(
        () -> {
          int status = library.getFunction("scs_solve").invokeInt(arguments);
          if (status == -5 || caughtInterrupt()) {
            throw interruption();
          }
          return status;
        });
  }

  void finish(Pointer work) {
    library.getFunction("scs_finish").invokeVoid(new Object[] {work});
  }

  /** SCS looks only every 25 iterations, and never in scs_init. */
  private boolean caughtInterrupt() {
    return interrupted.isPresent() && interrupted.get().invokeInt(new Object[0]) != 0;
  }

  private static CancellationException interruption() {
    if (!Platform.isWindows()) {
      NativeLibrary.getProcess().getFunction("raise").invokeInt(new Object[] {SIGINT});
      try {
        Thread.sleep(SHUTDOWN_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return new CancellationException("interrupted");
  }

  private static <T> T inTurn(Supplier<T> call) {
    TURN.lock();
    try {
      return Muffler.silently(call);
    } finally {
      TURN.unlock();
    }
  }

  private Optional<Function> optional(String name) {
    try {
      return Optional.of(library.getFunction(name));
    } catch (UnsatisfiedLinkError builtWithoutCtrlC) {
      return Optional.empty();
    }
  }
}
