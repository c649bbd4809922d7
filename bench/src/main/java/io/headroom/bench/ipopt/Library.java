package io.headroom.bench.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.headroom.result.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** IPOPT's C interface, from IpStdCInterface.h. Its bool is one byte. */
final class Library {
  /** Eval_F_CB and Eval_Grad_F_CB. */
  public interface ObjectiveCallback extends Callback {
    int invoke(int n, Pointer x, byte newX, Pointer out, @Nullable Pointer user);
  }

  /** Eval_G_CB. */
  public interface RowsCallback extends Callback {
    int invoke(int n, Pointer x, byte newX, int m, Pointer out, @Nullable Pointer user);
  }

  /** Eval_Jac_G_CB: with no values, it asks for the places. */
  public interface JacobianCallback extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte newX,
        int m,
        int entries,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer values,
        @Nullable Pointer user);
  }

  /** Eval_H_CB: with no values, it asks for the places. */
  public interface HessianCallback extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte newX,
        double objectiveFactor,
        int m,
        Pointer multipliers,
        byte newMultipliers,
        int entries,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer values,
        @Nullable Pointer user);
  }

  private final NativeLibrary library;

  /** Loads the IPOPT of scripts/setup-ipopt. The system's is passed over: Debian's is 3.11. */
  Library() {
    Path file = folder().resolve(System.mapLibraryName("ipopt"));
    try {
      // The libraries that it needs lie beside the file itself, not beside a link to it.
      library = NativeLibrary.getInstance(file.toRealPath().toString());
    } catch (IOException e) {
      throw new UnavailableException(
          "there is no IPOPT at " + file + "; run scripts/setup-ipopt, or set HEADROOM_IPOPT_HOME");
    } catch (UnsatisfiedLinkError e) {
      throw new UnavailableException(file + " cannot be loaded: " + e.getMessage());
    }
  }

  /** Such as 3.14.19. Older releases cannot tell theirs, and are no fair peer. */
  String version() {
    int[] major = new int[1];
    int[] minor = new int[1];
    int[] release = new int[1];
    try {
      function("GetIpoptVersion").invokeVoid(new Object[] {major, minor, release});
    } catch (UnsatisfiedLinkError e) {
      throw new UnavailableException(
          library.getFile()
              + " is too old to tell its version; scripts/setup-ipopt has a newer one");
    }
    return major[0] + "." + minor[0] + "." + release[0];
  }

  Function function(String name) {
    return library.getFunction(name);
  }

  void option(Pointer problem, String key, Object value) {
    String kind = value instanceof String ? "Str" : value instanceof Integer ? "Int" : "Num";
    Object[] arguments = {problem, key, value};
    if ((byte) function("AddIpopt" + kind + "Option").invokeInt(arguments) == 0) {
      throw new UnavailableException("this IPOPT refuses the option " + key + " = " + value);
    }
  }

  private static Path folder() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path data = variable("XDG_DATA_HOME").orElse(home.resolve(".local/share"));
    return variable("HEADROOM_IPOPT_HOME").orElse(data.resolve("headroom/ipopt"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }
}
