package io.headroom.bench;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.kit.Table;
import io.headroom.bench.timing.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Whole commands in new JVMs, beside a program that only starts and stops an actor system. */
final class ColdStart implements Section {
  private static final String BARE = "bare actor system";

  /** The cluster's jars would slow the yardstick down with settings that it never uses. */
  private static final Pattern BARE_JARS =
      Pattern.compile(
          "(bench\\.|pekko-actor|pekko-slf4j|scala-library|slf4j-|config-[1-9]\\d*\\.).*jar");

  @Override
  public String name() {
    return "cold";
  }

  @Override
  public String title() {
    return "Cold start on the 33-bus example";
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    Map<String, ProcessBuilder> programs = new LinkedHashMap<>();
    programs.put(BARE, bare());
    programs.put("headroom solve", Launch.solveExample());
    programs.put("headroom flow", Launch.headroom("", "flow", Run.project("examples/ieee33.m")));
    programs.put("headroom --help", Launch.headroom("", "--help"));

    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    // The programs take turns, so that a drift in the machine's speed falls on all alike.
    for (int turn = 0; turn <= (run.quick() ? 1 : 11); turn++) {
      for (Map.Entry<String, ProcessBuilder> program : programs.entrySet()) {
        Launch launch = Launch.of(program.getValue()).succeeded();
        if (turn > 0) { // the first builds the program and fills the caches
          seconds.computeIfAbsent(program.getKey(), key -> new ArrayList<>()).add(launch.seconds());
        }
      }
    }
    double bare = Samples.median(seconds.getOrDefault(BARE, List.of()));
    Table table = run.table("Program", "Time (s)", "Over the bare one");
    seconds.forEach(
        (name, samples) ->
            table.row(name, Samples.median(samples), Samples.median(samples) / bare));
  }

  private static ProcessBuilder bare() {
    String jars =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> BARE_JARS.matcher(new File(jar).getName()).matches())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(java, "-cp", jars, BareActorSystem.class.getName());
  }
}
