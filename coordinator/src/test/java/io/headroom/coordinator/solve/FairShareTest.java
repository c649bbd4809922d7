package io.headroom.coordinator.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.config.Settings;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import io.headroom.testkit.Folders;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FairShareTest {
  @Test
  void theShareKeepsItsDispatchWhereALaterSearchWouldFindNone() {
    Study study =
        Study.of(
                Inputs.feeder(Folders.project("examples/ieee33.m")),
                List.of(Site.at("18", 5), Site.at("33", 5)))
            .withLoadScale(0.4)
            .withPowerFactor(0.9);
    AtomicLong nanos = new AtomicLong();
    Deadline searches = new Deadline(nanos::get, Duration.ofNanos(1));
    Function<NetworkModel, Formulation> formulations =
        model -> Formulations.of(model, Settings.defaults().solver(), searches);
    Formulation given = formulations.apply(Models.of(study));
    FairShare fair = new FairShare(Candidate.atShare(given, 0), formulations, Deadline.NEVER);
    double share = fair.highest();

    // From here on every search fails.
    nanos.set(2);

    assertThat(Candidate.atShare(given, share).keepsLimits()).isFalse();
    assertThat(fair.guaranteeing(share).closest().keepsLimits()).isTrue();
  }
}
