package io.headroom.engine;

import static io.headroom.engine.Studies.crowded;
import static io.headroom.engine.Studies.objectiveMw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Limit;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What the duals say that easing a limit is worth, against central differences. */
class WorthTest {
  private static final Headroom HEADROOM = Headroom.start();

  @AfterAll
  static void stop() {
    HEADROOM.close();
  }

  @Test
  void eachBindingVoltageOnItsOwn() {
    List<Limit> binding = HEADROOM.solve(crowded()).dispatch().orElseThrow().binding();

    assertThat(binding).hasSizeGreaterThan(1);
    for (Limit limit : binding) {
      assertWorth(eased -> withVmax(limit.at(), 1.05 + 0.01 * eased), 0.02, limit::equals);
    }
  }

  @Test
  void aRating() {
    assertWorth(eased -> crowded().withDefaultRating(4 + eased), 0.02, kind(Limit.Kind.THERMAL));
  }

  @Test
  void aPowerLimit() {
    assertWorth(
        eased -> crowded().withPowerLimits(Map.of("2-3", 2 + eased)), 0.02, kind(Limit.Kind.POWER));
  }

  @Test
  void theRatingOfAChargedCableAndAVoltageBehindATap() {
    assertWorth(eased -> behindTap(1.2 + eased, 0.9, 1.2), 0.01, kind(Limit.Kind.THERMAL));
    assertWorth(
        eased -> behindTap(0, 0.9, 1.06 + 0.01 * eased), 0.05, kind(Limit.Kind.VOLTAGE_MAX));
  }

  @Test
  void aLowerVoltageLimitThatForcesLossyPv() {
    DoubleFunction<Study> study =
        eased -> crowded().withLoadScale(1).withLossWeight(200).withVmin(0.99 - 0.01 * eased);

    assertWorth(study, 0.02, kind(Limit.Kind.VOLTAGE_MIN));
  }

  private static void assertWorth(
      DoubleFunction<Study> easedBy, double step, Predicate<Limit> which) {
    double worth =
        HEADROOM.solve(easedBy.apply(0)).dispatch().orElseThrow().binding().stream()
            .filter(which)
            .mapToDouble(limit -> limit.worthMw().orElseThrow())
            .sum();
    double gain =
        objectiveMw(HEADROOM.solve(easedBy.apply(step)))
            - objectiveMw(HEADROOM.solve(easedBy.apply(-step)));

    assertThat(worth).isPositive().isCloseTo(gain / (2 * step), withinPercentage(2));
  }

  private static Predicate<Limit> kind(Limit.Kind kind) {
    return limit -> limit.kind() == kind;
  }

  private static Study withVmax(String id, double vmaxPu) {
    Feeder feeder = crowded().feeder();
    List<Bus> buses =
        feeder.buses().stream()
            .map(
                b ->
                    b.id().equals(id)
                        ? new Bus(
                            id,
                            b.baseKv(),
                            b.loadMw(),
                            b.loadMvar(),
                            0,
                            0,
                            0,
                            0,
                            b.vminPu(),
                            vmaxPu,
                            false)
                        : b)
            .toList();
    Feeder changed =
        Feeder.of(feeder.name(), feeder.baseMva(), buses, feeder.branches(), feeder.sources());
    return Study.of(changed, crowded().sites()).withLoadScale(crowded().loadScale());
  }

  private static Study behindTap(double ratingMva, double vminPu, double vmaxPu) {
    Branch cable =
        new Branch(
            "cable",
            new Branch.End(0, 0, 0.01, ratingMva),
            new Branch.End(1, 0, 0.01, ratingMva),
            0.2,
            0.1,
            0.97,
            0);
    List<Bus> buses = List.of(Bus.withLoad("0", 0, 0), Bus.withLoad("1", 0.3, 0.1));
    Feeder feeder = Feeder.of("tap", 10, buses, List.of(cable), List.of(new Source(0, 1, 0)));
    return Study.of(feeder, List.of(Site.at("1", 20))).withVmin(vminPu).withVmax(vmaxPu);
  }
}
