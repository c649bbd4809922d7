package io.headroom.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.bench.kit.Run;
import io.headroom.bench.kit.Section;
import io.headroom.bench.opendss.RiskSpeed;
import io.headroom.bench.paper.PaperPage;
import io.headroom.bench.paper.SpectralAgainstSdp;
import io.headroom.bench.timing.Machine;
import io.headroom.grid.InputException;
import io.headroom.result.UnavailableException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code scripts/bench}. */
@Command(
    name = "scripts/bench",
    description = "Measures Headroom on this machine, and prints Markdown tables.",
    sortOptions = false,
    footerHeading = "%nSections:%n")
public final class Main implements Callable<Integer> {
  private static final Section BESIDE_IPOPT = new BesideIpopt();

  private static final List<Section> SECTIONS =
      List.of(
          BESIDE_IPOPT,
          new Scaling(),
          new SpectralAgainstSdp(),
          new PaperPage(),
          new MapSpeed(),
          new RiskSpeed(),
          new ScheduleSpeed(),
          new Messaging(),
          new Heap(),
          new ColdStart(),
          new Micro());

  private final PrintWriter out;

  @Parameters(paramLabel = "SECTION", description = "Default: all, or ipopt for your own study.")
  List<String> names = new ArrayList<>();

  @Option(names = "--quick", description = "Small studies and few repeats: a check, not figures.")
  boolean quick;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @ArgGroup(exclusive = false, heading = "%nYour own study, with options as for solve:%n")
  @Nullable OwnStudy own;

  private Main(PrintWriter out) {
    this.out = out;
  }

  /** Exits with 1 where a section failed, and 2 for bad input. */
  public static void main(String[] args) {
    System.exit(run(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true), args));
  }

  static int run(PrintWriter out, String... args) {
    CommandLine command = new CommandLine(new Main(out)).setOut(out);
    command
        .getCommandSpec()
        .usageMessage()
        .footer(
            SECTIONS.stream()
                .map(section -> "  %-11s%s".formatted(section.name(), section.title()))
                .toArray(String[]::new));
    return command
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              if (!(failure instanceof InputException)) {
                throw failure;
              }
              line.getErr().println("bench: " + failure.getMessage());
              return 2;
            })
        .execute(args);
  }

  @Override
  public Integer call() throws Exception {
    List<Section> chosen = names.stream().map(Main::section).toList();
    if (chosen.isEmpty()) {
      chosen = own == null ? SECTIONS : List.of(BESIDE_IPOPT);
    }
    Run run = new Run(quick, Optional.ofNullable(own).map(OwnStudy::read), out);
    out.println(Machine.describe() + (quick ? " Quick mode: the figures are rough." : ""));
    int exit = 0;
    for (Section section : chosen) {
      run.note("## " + section.title());
      try {
        section.run(run);
      } catch (UnavailableException e) {
        run.note("Skipped: " + e.getMessage());
      } catch (Section.Failed e) {
        run.note("Failed: " + e.getMessage());
        exit = 1;
      }
    }
    return exit;
  }

  private static Section section(String name) {
    return SECTIONS.stream()
        .filter(section -> section.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no section %s; choose from %s"
                        .formatted(name, SECTIONS.stream().map(Section::name).toList())));
  }
}
