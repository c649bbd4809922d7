package io.headroom.engine.profile;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Notes the faults and the doubts of one profile.
 *
 * @param name what messages call it
 * @param setting how the names of the settings that apply to it begin
 * @param lines what messages call each of its lines
 */
record ProfileFaults(
    String name,
    String setting,
    LongFunction<String> lines,
    Faults faults,
    Consumer<String> warnings) {
  void fault(long line, String cause) {
    faults.add(lines.apply(line), cause);
  }

  void warn(String doubt) {
    warnings.accept(name + ": " + doubt);
  }

  /** The error with this fault and all that were noted before. */
  InputException fatal(long line, String cause) {
    return faults.fatal(lines.apply(line), cause);
  }

  /** Throws the faults that were noted, if any were. */
  void check() {
    faults.throwIfAny();
  }
}
