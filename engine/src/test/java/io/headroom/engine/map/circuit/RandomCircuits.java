package io.headroom.engine.map.circuit;

import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Unbalanced feeders behind a regulator: a trunk with loops and switches, laterals of one phase,
 * centre taps, banks of any connection, and loads whose curves have kinks.
 */
final class RandomCircuits {
  private final Random random;
  private final StringBuilder script = new StringBuilder();

  private RandomCircuits(Random random) {
    this.random = random;
  }

  static Feeder next(Random random, int trunkBuses) {
    RandomCircuits circuit = new RandomCircuits(random);
    circuit.write(trunkBuses);
    try {
      Path file = Files.writeString(Files.createTempFile("random", ".dss"), circuit.script);
      try {
        return Inputs.feeder(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(int trunkBuses) {
    add("New Circuit.c bus1=head basekv=12.47 pu=1.02 r1=0.1 x1=0.6 r0=0.3 x0=1.2");
    add("New Transformer.reg buses=[head t0] kvs=[12.47 12.47] kvas=[9000 9000] xhl=0.1");
    add("New RegControl.reg transformer=reg winding=2 vreg=122 band=2 r=%d x=3", random.nextInt(6));
    double share = random.nextDouble(0.5, 6) / trunkBuses;
    for (int i = 1; i < trunkBuses; i++) {
      line("t" + i, "t" + (random.nextInt(3) > 0 ? i - 1 : random.nextInt(i)), i, 8.0 / trunkBuses);
      if (i > 2 && random.nextInt(2 * trunkBuses) == 0) {
        line("tie" + i, "t" + random.nextInt(i - 1), i, 4);
      }
      if (random.nextInt(3) == 0) {
        bank(i, 300 * share);
      } else {
        lateral(i, 200 * share);
      }
    }
    add("Set VoltageBases=[12.47 0.48 0.208]");
    add("CalcVoltageBases");
  }

  private void line(String name, String from, int to, double length) {
    add(
        "New Line.%s %s t%d r1=%f x1=0.4 r0=0.7 x0=1.3 length=%f normamps=%d %s",
        name,
        from,
        to,
        random.nextDouble(0.1, 0.5),
        length * random.nextDouble(0.1, 1),
        random.nextInt(40, 600),
        random.nextInt(10) == 0 ? "switch=y r1=1e-6 r0=1e-6 x1=0 x0=0" : "");
  }

  private void bank(int i, double kw) {
    String conns =
        List.of("delta wye", "wye wye", "delta delta", "wye delta").get(random.nextInt(4));
    add(
        "New Transformer.b%d buses=[t%d b%d] conns=[%s] kvs=[12.47 0.48] kva=%f xhl=4",
        i, i, i, conns, kw * random.nextDouble(1, 4));
    add("New Load.b%d bus1=b%d conn=delta kv=0.48 kw=%f model=%d", i, i, kw, model());
  }

  private void lateral(int i, double kw) {
    int phase = random.nextInt(1, 4);
    add(
        "New Line.l%d t%d.%d l%d.%d phases=1 r1=0.6 x1=0.5 length=%f",
        i, i, phase, i, phase, random.nextDouble(0.1, 2));
    add(
        "New Transformer.s%d phases=1 windings=3 buses=[l%d.%d s%d.1.0 s%d.0.2] kvs=[7.2 0.12 0.12] kva=%f %%rs=[0.6 1.2 1.2] xhl=2 xht=2 xlt=1.4",
        i, i, phase, i, i, kw * random.nextDouble(0.9, 3));
    add("New Load.s%d bus1=s%d.1.2 phases=1 kv=0.24 kw=%f model=%d vmaxpu=1.03", i, i, kw, model());
  }

  private int model() {
    return List.of(1, 1, 2, 5).get(random.nextInt(4));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    script.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
