package io.headroom.scs;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Finds SCS's shared library and opens it. */
final class Locator {
  private static final String WHEEL = "_scs_direct.cpython-311-x86_64-linux-gnu.so";
  private static final String ADVICE =
      " Run scripts/setup-scs to install a prebuilt one, or install libscsdir 3.2.3 or later, or"
          + " name its file with --scs-library.";

  /** RTLD_NOW and not global: a missing symbol fails at once, and two builds do not mix. */
  private static final Map<String, Object> PRIVATE =
      Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 6 : 2);

  private Locator() {}

  /** The file that the environment names, else the one that scripts/setup-scs installed. */
  static Optional<Path> find(Map<String, String> environment) {
    Optional<Path> named = path(environment, "HEADROOM_SCS_LIBRARY");
    if (named.isPresent()) {
      return named;
    }
    Path home = path(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
    Path data = path(environment, "XDG_DATA_HOME").orElse(home.resolve(".local/share"));
    Path folder = path(environment, "HEADROOM_SCS_HOME").orElse(data.resolve("headroom/scs"));
    return Optional.of(folder.resolve(WHEEL)).filter(Files::isRegularFile);
  }

  /** Opens this file, or with none the system's libscsdir. */
  static NativeLibrary open(Optional<Path> file) {
    if (file.isPresent() && !Files.isRegularFile(file.get())) {
      throw new ScsException("There is no SCS library at " + file.get() + "." + ADVICE);
    }
    try {
      if (file.isPresent() && WheelLoader.isWheel(file.get())) {
        WheelLoader.prepare(file.get());
        NativeLibrary wheel = NativeLibrary.getInstance(file.get().toString(), PRIVATE);
        // Its OpenBLAS would spin a thread on each core for matrices of a few rows.
        wheel.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
        return wheel;
      }
      return NativeLibrary.getInstance(file.map(Path::toString).orElse("scsdir"), PRIVATE);
    } catch (LinkageError e) {
      String cause = String.valueOf(e.getMessage()).lines().limit(2).reduce("", (a, b) -> b);
      throw new ScsException(
          file.map(path -> path + " cannot be loaded: " + cause + ".").orElse("SCS was not found.")
              + ADVICE,
          e);
    }
  }

  private static Optional<Path> path(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(s -> !s.isEmpty()).map(Path::of);
  }
}
