package io.headroom.bench.kit;

/** One part of the benchmark's output, which can be run by its name. {@link Main} lists them. */
public interface Section {
  /** What was to be measured gave no valid answer, so its time would mean nothing. */
  final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure with a message meant for the user. */
    public Failed(String message) {
      super(message);
    }
  }

  /** The name on the command line. */
  String name();

  /** What it measures, as a heading. */
  String title();

  /**
   * Measures and prints. A library that is not installed is reported by throwing {@link
   * io.headroom.result.UnavailableException}, and the other sections still run.
   */
  void run(Run run) throws Exception;
}
