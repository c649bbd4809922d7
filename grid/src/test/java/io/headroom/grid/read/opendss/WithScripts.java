package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Writes scripts into a folder of the test's own, and reads them. */
abstract class WithScripts {
  /** Two lines: a source, and a line to the bus {@code mid}. */
  static final String TRUNK =
      """
      New Circuit.c bus1=head basekv=12.47 r1=0.1 x1=0.9 r0=0.3 x0=1.7
      New Line.trunk bus1=head bus2=mid length=3
      """;

  static final String BASES = "Set VoltageBases=[12.47]\nCalcVoltageBases\n";

  @TempDir Path folder;

  Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The trunk with these lines, from line 3 on. */
  Feeder read(String lines) {
    return Inputs.feeder(write("master.dss", TRUNK + lines + "\n" + BASES));
  }

  /** The message with which the trunk and these lines are refused. */
  String refusal(String lines) {
    Throwable thrown = catchThrowable(() -> read(lines));
    assertThat(thrown).isInstanceOf(InputException.class);
    return thrown.getMessage();
  }

  static double loadKw(Feeder feeder) {
    return 1000 * feeder.buses().stream().mapToDouble(Bus::loadMw).sum();
  }

  static Bus bus(Feeder feeder, String id) {
    return feeder.buses().stream().filter(bus -> bus.id().equals(id)).findFirst().orElseThrow();
  }
}
