package io.headroom.engine.ports;

import static io.headroom.engine.ports.Circuits.objectiveMw;
import static io.headroom.engine.ports.Circuits.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headroom.config.Settings;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.models.Models;
import io.headroom.result.SolveResult;
import io.headroom.result.Status;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Loads and generators whose power depends on their voltage.
 *
 * <pre>source ── town (the device) ── farm (PV)</pre>
 */
class LoadCurvesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Load.l kw=900 model=1 vmaxpu=1.01",
        "Load.l kw=900 model=2",
        "Load.l kw=900 model=4 cvrwatts=0.8 cvrvars=3 vmaxpu=1.2",
        "Load.l kw=900 model=5 conn=delta",
        "Load.l kw=900 model=1 vminpu=1.1 vmaxpu=1.2",
        "Load.l kw=900 model=8 zipv=[0.3 0.3 0.4 0.5 0.2 0.3 0.9]",
        "Generator.g kw=300 model=3 vpu=1.01 minkvar=-5000 maxkvar=5000",
        "Generator.g kw=300 model=3 vpu=1.01 minkvar=-200 maxkvar=200"
      })
  void theAgentsAndTheFinishEachEndAtTheLimit(String device) {
    NetworkModel model = Models.of(study(device));
    double kept = 0;
    for (double stride = 1; stride > 1e-7; stride /= 2) {
      while (flow(model, kept + stride).worstExcess() <= 0) {
        kept += stride;
      }
    }

    for (String finish : List.of("on", "off")) {
      SolveResult result = solve(model, Settings.defaults().with("solve.finish", finish));

      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(objectiveMw(result)).isCloseTo(kept, withinPercentage(0.02));
    }
  }

  @Test
  void theLimitsHoldOnBothSidesOfAJump() {
    int ambiguous = 0;
    for (double edgePu = 1.008; edgePu < 1.03; edgePu += 0.0005) {
      Study study = study("Load.l kw=2000 model=4 cvrwatts=2 cvrvars=6 vmaxpu=" + edgePu);
      NetworkModel model = Models.of(study);

      SolveResult result = solve(study);

      double[] pMw = {result.sites().get(0).pMw()};
      OperatingPoint fromBelow =
          model.flowNear(flow(model, 0.9 * pMw[0]), pMw, new double[1]).orElseThrow();
      OperatingPoint fromAbove =
          model.flowNear(flow(model, 1.1 * pMw[0]), pMw, new double[1]).orElseThrow();
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(fromBelow.keepsLimits() && fromAbove.keepsLimits()).as("at %s", edgePu).isTrue();
      ambiguous += Math.abs(fromAbove.worstExcess() - fromBelow.worstExcess()) > 10 ? 1 : 0;
    }
    assertThat(ambiguous).isPositive();
  }

  @Test
  void aSearchThatCrossesAKinkAgainAndAgainEndsOnThePieceThatHolds() {
    List<Site> sites =
        List.of(
            Site.at("684", 12).withPhases("c", Site.Connection.WYE),
            Site.at("670", 6).withPhases("a", Site.Connection.WYE),
            Site.at("684", 5).withPhases("ac", Site.Connection.WYE));
    Study study = Study.of(Circuits.IEEE13, sites).withPowerFactor(0.98);

    assertThat(solve(study.withExistingViolationsHeld(true)).status()).isEqualTo(Status.SOLVED);
  }

  private static OperatingPoint flow(NetworkModel model, double mw) {
    return model.flow(new double[] {mw}, new double[1]).orElseThrow();
  }

  private Study study(String device) {
    String script =
        """
        New Circuit.c bus1=source basekV=11 pu=1 Z1=[0.001 0.01] Z0=[0.001 0.01]
        New Line.first bus1=source bus2=town r1=1.2 x1=0.9 r0=2 x0=2 c1=0 c0=0 normamps=900
        New Line.second bus1=town bus2=farm r1=0.8 x1=0.4 r0=2 x0=2 c1=0 c0=0 normamps=900
        New %s bus1=town kv=11
        Set VoltageBases=[11]
        CalcVoltageBases
        """;
    return Study.of(Circuits.script(folder, script.formatted(device)), List.of(Site.at("farm", 20)))
        .withLossWeight(0);
  }
}
