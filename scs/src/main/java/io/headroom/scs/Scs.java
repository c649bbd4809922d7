package io.headroom.scs;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A loaded SCS library whose layout is known and that has solved a problem rightly. Any thread may
 * use it. Ctrl-C during a call reaches the JVM, and the call throws a CancellationException.
 */
public final class Scs {
  private static final Pattern SERIES = Pattern.compile("3\\.2\\.(\\d{1,4})");
  private static final int OLDEST_PATCH = 3;
  private static final Map<Optional<Path>, Scs> LOADED = new HashMap<>();

  private final String file;
  private final Calls calls;
  private final Abi abi;
  private boolean semidefiniteChecked;

  private Scs(NativeLibrary library) {
    file = name(library);
    calls = new Calls(library);
    if (!knows(calls.version()) || Native.POINTER_SIZE != Long.BYTES) {
      throw new ScsException(
          "%s is SCS %s, but Headroom knows only 3.2.3 and later 3.2 releases, on a 64-bit JVM."
              .formatted(file, calls.version()));
    }
    abi =
        Abi.probe(calls::setDefaultSettings)
            .orElseThrow(
                () ->
                    new ScsException(
                        file
                            + " lays out its settings in a way that Headroom does not know. It"
                            + " may use single precision. scripts/setup-scs installs a known one."));
  }

  /**
   * Loads a library, once for each file.
   *
   * @param file the library, or empty to search for one
   * @throws ScsException where there is none, or it is not one that can be called safely
   */
  public static synchronized Scs load(Optional<Path> file) {
    Optional<Path> chosen = file.or(() -> Locator.find(System.getenv())).map(Path::toAbsolutePath);
    return LOADED.computeIfAbsent(chosen, Scs::open);
  }

  /** Factorises a problem. */
  public Workspace workspace(Problem problem, Options options) {
    return new Workspace(this, problem, options);
  }

  /** Solves one problem from a cold start. */
  public Outcome solve(Problem problem, Options options) {
    try (Workspace workspace = workspace(problem, options)) {
      return workspace.solve();
    }
  }

  /** This library, if it can project onto semidefinite cones, which takes LAPACK. */
  public synchronized Scs requireSemidefinite() {
    if (!semidefiniteChecked && !SelfTest.solvesSemidefinite(this)) {
      throw new ScsException(
          file + " cannot solve semidefinite programs. It needs to be built with a sound LAPACK.");
    }
    semidefiniteChecked = true;
    return this;
  }

  /** The version and the integer width, such as "SCS 3.2.3 with 64-bit integers". */
  @Override
  public String toString() {
    return "SCS %s with %d-bit integers".formatted(calls.version(), Byte.SIZE * abi.intBytes());
  }

  Calls calls() {
    return calls;
  }

  Abi abi() {
    return abi;
  }

  static boolean knows(String version) {
    Matcher matcher = SERIES.matcher(version);
    return matcher.matches() && Integer.parseInt(matcher.group(1)) >= OLDEST_PATCH;
  }

  private static String name(NativeLibrary library) {
    return Objects.toString(library.getFile(), library.getName());
  }

  private static Scs open(Optional<Path> file) {
    NativeLibrary library = Locator.open(file);
    try {
      Scs scs = new Scs(library);
      if (!SelfTest.solvesQuadratic(scs)) {
        throw new ScsException(name(library) + " gave a wrong answer to a test problem.");
      }
      return scs;
    } catch (UnsatisfiedLinkError e) {
      throw new ScsException(name(library) + " does not export SCS's C functions.", e);
    }
  }
}
