package io.headroom.bench.feeders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Inputs;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComposerTest {
  private static final Composer COMPOSER = Composer.from(Folders.project("examples"));

  @ParameterizedTest
  @CsvSource({"ieee33.m, 3.715, 0.2027, 0.9131", "ieee69.m, 3.8021, 0.2250, 0.9092"})
  void theExamplesHaveTheWellKnownLoadLossAndLowestVoltage(
      String file, double loadMw, double lossMw, double lowestPu) {
    Feeder feeder = Inputs.feeder(Folders.project("examples/" + file));
    FlowResult flow = flow(Study.of(feeder, List.of()), 0);

    assertThat(feeder.buses().stream().mapToDouble(Bus::loadMw).sum())
        .isCloseTo(loadMw, within(1e-9));
    assertThat(flow.lossMw()).isCloseTo(lossMw, within(5e-5));
    assertThat(flow.buses().stream().mapToDouble(BusFlow::vmPu).min().orElseThrow())
        .isCloseTo(lowestPu, within(5e-5));
  }

  @Test
  void thePapersStudiesHaveItsSizesAndSites() {
    assertThat(COMPOSER.paper33().sites()).hasSize(8);
    assertThat(COMPOSER.paper792().feeder().buses()).hasSize(792);
    assertThat(COMPOSER.paper792().sites())
        .extracting(Site::bus)
        .hasSize(117)
        .startsWith("1", "6", "20", "22", "25", "30", "33", "34", "44", "54", "60", "66", "72")
        .endsWith("724", "734", "744", "750", "756", "762", "769", "772", "782", "788");
    assertThat(COMPOSER.paper1137().feeder().buses()).hasSize(1137);
    assertThat(COMPOSER.paper1137().sites())
        .extracting(Site::bus)
        .hasSize(167)
        .endsWith("1114", "1117", "1127", "1133");
  }

  @Test
  void oneEighthOfTheNegativeCasesBranchesAreNegative() {
    assertThat(COMPOSER.negative792().feeder().branches())
        .filteredOn(branch -> branch.rPu() < 0 && branch.xPu() < 0)
        .hasSize(791 / 8);
  }

  static Stream<Named<Study>> studiesThatNeedNoPv() {
    return Stream.of(
            COMPOSER.tiled(1),
            COMPOSER.tiled(9),
            Shapes.chain(12),
            Shapes.chain(20_000),
            Shapes.star(12),
            Shapes.star(20_000))
        .map(study -> Named.of(study.feeder().name(), study));
  }

  @ParameterizedTest
  @MethodSource("studiesThatNeedNoPv")
  void theLimitsHoldWithoutPvAndBreakWithAllOfIt(Study study) {
    assertThat(flow(study, 0).violations()).isEmpty();
    assertThat(flow(study, 1).violations())
        .extracting(Limit::kind)
        .contains(Limit.Kind.VOLTAGE_MAX);
  }

  @Test
  void theFilesGiveTheSameStudyWithoutOptions(@TempDir Path folder) throws IOException {
    Study study = COMPOSER.tiled(2).withVmax(1.04).withDefaultRating(8);

    StudyFiles files = StudyFiles.write(study, folder);
    Feeder feeder = Inputs.feeder(files.feeder());
    Study read = Study.of(feeder, Inputs.sites(files.sites(), feeder));

    assertThat(flow(read, 1).buses()).isEqualTo(flow(study, 1).buses());
    assertThat(flow(read, 1).violations()).hasSameSizeAs(flow(study, 1).violations());
    assertThat(read.sites()).allSatisfy(site -> assertThat(site.powerFactor()).hasValue(0.95));
  }

  private static FlowResult flow(Study study, double share) {
    double[] p = study.sites().stream().mapToDouble(s -> share * s.capacityMw()).toArray();
    return new Network(study).flow(p, new double[p.length]).orElseThrow().report();
  }
}
