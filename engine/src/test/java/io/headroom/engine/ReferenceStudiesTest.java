package io.headroom.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The studies of the reference folder, against the best objectives that other solvers found. */
class ReferenceStudiesTest {
  @Test
  void eachReachesTheBestKnownObjective() throws IOException {
    int count = 0;
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(Folders.shared("studies"));
        Headroom headroom = Headroom.start()) {
      for (Path folder : folders) {
        JsonNode spec = new ObjectMapper().readTree(folder.resolve("study.json").toFile());
        check(folder.getFileName().toString(), spec, headroom.solve(study(folder, spec)));
        count++;
      }
    }
    assertThat(count).isPositive();
  }

  private static void check(String name, JsonNode spec, SolveResult result) {
    boolean infeasible = spec.has("infeasible");
    assertThat(result.status()).as(name).isEqualTo(infeasible ? Status.INFEASIBLE : Status.SOLVED);
    if (!infeasible) {
      assertThat(Studies.objectiveMw(result))
          .as(name)
          .isGreaterThan(0.999 * spec.get("best_objective_mw").asDouble());
      assertThat(result.rounds()).as(name).hasSizeLessThanOrEqualTo(50);
    }
    if (spec.has("relaxation_bound_mw")) {
      assertThat(result.upperBoundMw().orElseThrow())
          .as(name)
          .isBetween(
              spec.get("best_objective_mw").asDouble(),
              1.0001 * spec.get("relaxation_bound_mw").asDouble());
    }
  }

  private static Study study(Path folder, JsonNode spec) {
    Feeder feeder = Inputs.feeder(Folders.shared(spec.get("feeder").asText()));
    Study study = Study.of(feeder, Inputs.sites(folder.resolve("pv.csv"), feeder));
    for (Map.Entry<String, JsonNode> option : spec.get("options").properties()) {
      double value = option.getValue().asDouble();
      study =
          switch (option.getKey()) {
            case "load-scale" -> study.withLoadScale(value);
            case "vmin" -> study.withVmin(value);
            case "vmax" -> study.withVmax(value);
            case "default-rating" -> study.withDefaultRating(value);
            case "power-factor" -> study.withPowerFactor(value);
            case "loss-weight" -> study.withLossWeight(value);
            case "min-share" -> study.withMinShare(value);
            default -> throw new AssertionError("unknown option " + option.getKey());
          };
    }
    return study;
  }
}
