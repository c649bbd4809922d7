package io.headroom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.cli.output.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class Training {
  private Training() {}

  /** Takes the examples' folder, and a folder for results that are thrown away. */
  public static void main(String[] args) {
    String feeder = Path.of(args[0], "ieee33.m").toString();
    String sites = Path.of(args[0], "ieee33-pv.csv").toString();
    String json = Path.of(args[1], "result.json").toString();
    String csv = Path.of(args[1], "result.csv").toString();
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal.system().clearProgress();
    Terminal terminal = new Terminal(nowhere, nowhere, UTF_8, true);
    Main.run(terminal, "--help");
    Main.run(terminal, "flow", feeder, "--json", json);
    Main.run(terminal, "map", feeder, "--load-scale", "0.3", "--json", json);
    System.exit(Main.run(terminal, "solve", feeder, "--pv", sites, "--json", json, "--csv", csv));
  }
}
