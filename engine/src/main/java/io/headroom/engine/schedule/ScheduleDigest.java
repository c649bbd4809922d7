package io.headroom.engine.schedule;

import io.headroom.config.SolverSettings;
import io.headroom.engine.profile.Steps;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.Operation;

/**
 * A digest of everything that decides a schedule's set points. File names are not part of it. What
 * release 0.1.0 did not know comes last, and only where it makes a difference, so that its
 * checkpoints fit every study that still means the same.
 */
final class ScheduleDigest {
  private ScheduleDigest() {}

  static byte[] of(NetworkModel model, FastPath fastPath, Steps steps, SolverSettings settings) {
    Digest out = new Digest();
    model.digest(out);
    Study study = model.study();
    out.add(study.loadScale(), study.lossWeight(), study.fair() ? 1 : 0, study.sites().size());
    for (int i = 0; i < study.sites().size(); i++) {
      Site site = study.sites().get(i);
      fastPath.digestPlace(i, out);
      out.add(
          site.capacityMw(),
          site.powerFactor().orElse(study.powerFactor()),
          site.minShare().orElse(study.minShare()));
      for (int step = 0; step < steps.count(); step++) {
        out.add(steps.share(i, step));
      }
    }
    for (int step = 0; step < steps.count(); step++) {
      out.add(steps.loadFactor(step));
    }
    out.add(settings.method().name() + " " + settings.solver().name());
    out.add(
        settings.paper() ? 1 : 0,
        settings.rho().orElse(0),
        settings.tolerance().orElse(0),
        settings.maxRounds(),
        settings.finish() ? 1 : 0);
    addOptions(model, out);
    for (int step = 0; step < steps.count(); step++) {
      addOwnFactors(study.feeder(), step, steps.operation(step, new double[0]), out);
    }
    return out.finish();
  }

  private static void addOptions(NetworkModel model, Digest out) {
    Study study = model.study();
    if (study.holdsExistingViolations()) {
      out.add("hold");
    }
    if (study.controls() != Study.Controls.OFF && !model.controls().isEmpty()) {
      out.add(study.controls().name());
    }
    for (int i = 0; i < study.sites().size(); i++) {
      Site site = study.sites().get(i);
      double reachMvar =
          site.capacityMw() * Math.tan(Math.acos(site.powerFactor().orElse(study.powerFactor())));
      if (site.minMvar() > -reachMvar || site.maxMvar() < reachMvar) {
        out.add(i, site.minMvar(), site.maxMvar());
      }
    }
  }

  /** Adds where a step differs from one with constant generation and one factor on all loads. */
  private static void addOwnFactors(Feeder feeder, int step, Operation at, Digest out) {
    if (at.generationFactor() != 1) {
      out.add(step, at.generationFactor());
    }
    for (int i = 0; i < at.pFactors().length; i++) {
      Device device = feeder.devices().get(i);
      double common = at.commonFactor(device.kind());
      double mw = device.pMw() * (at.pFactor(i, device.kind()) - common);
      double mvar = device.qMvar() * (at.qFactor(i, device.kind()) - common);
      if (mw != 0 || mvar != 0) {
        out.add(step, i, device.bus(), device.kind() == Device.Kind.LOAD ? 1 : -1, mw, mvar);
      }
    }
  }
}
