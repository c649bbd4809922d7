package io.headroom.bench.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.headroom.result.UnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * IPOPT's C interface, from IpStdCInterface.h. Its Bool is an int in 3.11 and a bool from 3.14, so
 * a result is read as one byte and written as a whole int, which suits both.
 */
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

  Library() {
    try {
      library = NativeLibrary.getInstance("ipopt");
    } catch (UnsatisfiedLinkError e) {
      throw new UnavailableException(
          "IPOPT is not installed (Debian: coinor-libipopt-dev; elsewhere put its folder in JAVA_OPTS=-Djna.library.path=DIR)");
    }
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
}
