package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages the sample scripts at random, from fixed seeds. Each must be refused with its place, or
 * give a feeder. Set -Dheadroom.fuzz=N for N damaged copies of each.
 */
class ScriptFuzzTest extends WithScripts {
  private static final int COPIES = Integer.getInteger("headroom.fuzz", 80);
  private static final Pattern WORD = Pattern.compile("[^\\s=\\[\\]().|]+");
  private static final List<String> SCRAPS =
      List.of(
          ("[ ] ( ) { \" ' , = | ~ ! // /* . .. @a \n \0 é 0 0 -1 1 1 2 3 4 24 1e308 1e-320 1e9 NaN none yes no"
                  + " like phases=1 phases=2 conn=delta enabled=no windings=3 nconds=2 nphases=1 switch=y mid head"
                  + " bus2=mid (file=master.dss) daily=default \nSolve\n \nClear\n \nCalcV\n \nReset\n \nOpen")
              .split(" ", -1));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "syntax",
        "cables",
        "line-values",
        "transformers",
        "shunts",
        "sources",
        "opened",
        "controls",
        "generators",
        "inverters",
        "load-powers",
        "load-curves"
      })
  void damagedScriptsAreRefusedOrRead(String name) throws IOException {
    String sample = Files.readString(EngineVoltagesTest.SAMPLES.resolve(name + ".dss"));
    int refused = 0;
    for (int seed = 0; seed < COPIES; seed++) {
      Random random = new Random(0x9E3779B97F4A7C15L * seed);
      String text = sample;
      for (int cuts = random.nextInt(3); cuts >= 0; cuts--) {
        text = damage(text, random);
      }
      try {
        Feeder feeder = OpenDss.read(InputFile.of(write("master.dss", text)));
        assertThat(feeder.buses()).allMatch(bus -> bus.baseKv() >= 0);
        assertThat(feeder.shapes()).allMatch(shape -> shape.factors().length > 0);
      } catch (InputException e) {
        assertThat(e).as("seed %d", seed).hasMessageContaining(folder.toString());
        refused++;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(name + ", seed " + seed + ":\n" + text, e);
      }
    }
    assertThat(refused).isBetween(1, COPIES - 1);
  }

  private static String damage(String text, Random random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int at = random.nextInt(lines.size());
    String line = lines.get(at);
    String scrap = SCRAPS.get(random.nextInt(SCRAPS.size()));
    List<int[]> words =
        WORD.matcher(line).results().map(word -> new int[] {word.start(), word.end()}).toList();
    int[] word = words.isEmpty() ? new int[2] : words.get(random.nextInt(words.size()));
    switch (random.nextInt(6)) {
      case 0 -> lines.set(at, line.substring(0, word[0]));
      case 1 -> Collections.swap(lines, at, random.nextInt(lines.size()));
      case 2 -> lines.set(at, line + " " + scrap);
      case 3 -> lines.add(line.replaceFirst("(?i)^new ", "Edit ") + " " + scrap);
      default -> lines.set(at, line.substring(0, word[0]) + scrap + line.substring(word[1]));
    }
    return String.join("\n", lines) + "\n";
  }
}
