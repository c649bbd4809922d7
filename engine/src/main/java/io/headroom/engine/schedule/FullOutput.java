package io.headroom.engine.schedule;

import io.headroom.coordinator.SetPoints;
import io.headroom.engine.schedule.FastPath.Descent;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.OperatingPoint.LossSlopes;
import io.headroom.result.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Settles a step that needs no curtailment, without a solve.
 *
 * <p>Keeping the limits is not enough for that: with losses in the objective, a site's last MW may
 * cost more than it brings, and reactive power is worth spending on lower losses. Full output is
 * taken only where, to first order, no set point in the sites' ranges is better. At unity power
 * factor that takes one power flow; otherwise a few more, to find the reactive set points.
 */
final class FullOutput {
  /** The share of the objective that may be left to gain. */
  private static final double NEGLIGIBLE = 5e-5;

  private final NetworkModel model;
  private final Study study;
  private final double[] pMw;
  private final double[] qMvar;
  private final double[] leastMvar;
  private final double[] mostMvar;

  /** For a model whose sites have what is available as their capacity. */
  FullOutput(NetworkModel model) {
    this.model = model;
    study = model.study();
    pMw = study.sites().stream().mapToDouble(Site::capacityMw).toArray();
    qMvar = new double[pMw.length];
    leastMvar = new double[pMw.length];
    mostMvar = new double[pMw.length];
    for (int i = 0; i < pMw.length; i++) {
      Site site = study.sites().get(i);
      double reach = tangent(site) * pMw[i];
      leastMvar[i] = Math.max(-reach, Math.min(reach, site.minMvar()));
      mostMvar[i] = Math.min(reach, Math.max(-reach, site.maxMvar()));
      qMvar[i] = leastMvar[i] > 0 ? leastMvar[i] : mostMvar[i] < 0 ? mostMvar[i] : 0;
    }
  }

  Optional<Verified> settle(Flows flows, Descent descent) {
    double pvMw = Arrays.stream(pMw).sum();
    boolean fixed = IntStream.range(0, pMw.length).allMatch(i -> leastMvar[i] == mostMvar[i]);
    while (true) {
      Optional<OperatingPoint> flow = flows.of(model, pMw, qMvar);
      Optional<Verified> kept =
          flow.filter(OperatingPoint::keepsLimits)
              .map(point -> new Verified(new SetPoints(Status.SOLVED, "", pMw, qMvar), flow));
      if (pvMw == 0 || study.lossWeight() == 0 || (fixed && kept.isEmpty())) {
        return kept;
      }
      Optional<LossSlopes> slopes = flow.flatMap(descent::slopesAt);
      if (slopes.isEmpty()) {
        return Optional.empty();
      }
      double objectiveMw = pvMw - study.lossWeight() * flow.orElseThrow().lossMw();
      if (reactiveGainMw(slopes.get()) <= NEGLIGIBLE * Math.abs(objectiveMw) + 1e-12) {
        return kept.filter(full -> !paysToCurtail(slopes.get()));
      }
      descent.lower(qMvar, leastMvar, mostMvar);
    }
  }

  /** The most that other reactive set points could gain, the losses being convex in them. */
  private double reactiveGainMw(LossSlopes losses) {
    double gain = 0;
    for (int i = 0; i < qMvar.length; i++) {
      if (pMw[i] > 0) {
        double slope = losses.byQ()[i];
        gain += slope * (qMvar[i] - (slope > 0 ? leastMvar[i] : mostMvar[i]));
      }
    }
    return study.lossWeight() * gain;
  }

  private boolean paysToCurtail(LossSlopes losses) {
    for (int i = 0; i < pMw.length && !study.fair(); i++) {
      Site site = study.sites().get(i);
      if (pMw[i] > 0 && site.minShare().orElse(study.minShare()) < 1) {
        // Less power narrows the reactive range, unless the site's own range is narrower still.
        double slope = losses.byQ()[i];
        boolean narrows = slope > 0 ? leastMvar[i] > site.minMvar() : mostMvar[i] < site.maxMvar();
        double cost = losses.byP()[i] - (narrows ? tangent(site) * Math.abs(slope) : 0);
        if (!(study.lossWeight() * cost <= 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A site's largest ratio of reactive to active power. */
  private double tangent(Site site) {
    double factor = site.powerFactor().orElse(study.powerFactor());
    return factor == 1 ? 0 : Math.tan(Math.acos(factor));
  }
}
