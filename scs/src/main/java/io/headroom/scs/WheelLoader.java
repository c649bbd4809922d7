package io.headroom.scs;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Prepares the process for the SCS of the Python wheel, which allocates and prints through
 * libpython. No Python code takes part in a solve.
 */
final class WheelLoader {
  /** What scripts/setup-scs leaves beside the library: libpython, its home, its encodings. */
  private static final String RUNTIME = "python.txt";

  /** What the interpreter goes on using, and so must never be collected. */
  private static final List<Object> KEPT = new ArrayList<>();

  private WheelLoader() {}

  static boolean isWheel(Path library) {
    return String.valueOf(library.getFileName()).startsWith("_scs_");
  }

  /** Loads libpython and starts an isolated interpreter, once. */
  static synchronized void prepare(Path library) {
    List<String> runtime = runtime(library.resolveSibling(RUNTIME));
    if (!KEPT.isEmpty()) {
      return;
    }
    NativeLibrary python = NativeLibrary.getInstance(runtime.get(0));
    if (python.getFunction("Py_IsInitialized").invokeInt(new Object[0]) == 0) {
      for (String flag : List.of("Py_IsolatedFlag", "Py_IgnoreEnvironmentFlag", "Py_NoSiteFlag")) {
        python.getGlobalVariableAddress(flag).setInt(0, 1);
      }
      Memory home = new Memory((runtime.get(1).length() + 1L) * Native.WCHAR_SIZE);
      home.setWideString(0, runtime.get(1));
      KEPT.add(home);
      call(python, "Py_SetPythonHome", home);
      call(python, "Py_InitializeEx", 0); // 0 leaves the signal handlers alone
      call(python, "PyRun_SimpleString", "import sys; sys.stdout = open('/dev/null', 'w')");
      call(python, "PyEval_SaveThread"); // any thread may now take the lock to print
    }
    KEPT.add(python);
  }

  /** An interpreter that cannot start ends the whole process, so its files are checked first. */
  private static List<String> runtime(Path file) {
    String advice = "SCS's wheel needs the Python that scripts/setup-scs found, but ";
    try {
      List<String> lines = Files.readAllLines(file);
      if (lines.size() < 3 || !lines.stream().allMatch(line -> Files.exists(Path.of(line)))) {
        throw new ScsException(advice + "what " + file + " names is gone. Run the script again.");
      }
      return lines;
    } catch (IOException e) {
      throw new ScsException(advice + file + " cannot be read. Run the script.", e);
    }
  }

  private static void call(NativeLibrary python, String function, Object... arguments) {
    python.getFunction(function).invokeVoid(arguments);
  }
}
