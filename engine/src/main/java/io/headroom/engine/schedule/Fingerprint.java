package io.headroom.engine.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headroom.config.SolverSettings;
import io.headroom.engine.profile.Steps;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.tree.BranchLimit;
import io.headroom.grid.tree.Network;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** A digest of everything that decides a schedule's set points. File names are not part of it. */
final class Fingerprint {
  static final int BYTES = 32;

  private final MessageDigest digest;
  private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  static byte[] of(StepGrid grid, Steps steps, SolverSettings settings) {
    Fingerprint print = new Fingerprint();
    print.addNetwork(grid.net);
    Study study = grid.net.study;
    print.add(study.loadScale(), study.lossWeight(), study.fair() ? 1 : 0, study.sites().size());
    for (int i = 0; i < study.sites().size(); i++) {
      Site site = study.sites().get(i);
      print.add(
          grid.sites.node(i),
          site.capacityMw(),
          site.powerFactor().orElse(study.powerFactor()),
          site.minShare().orElse(study.minShare()));
      for (int step = 0; step < steps.count(); step++) {
        print.add(steps.share(i, step));
      }
    }
    for (int step = 0; step < steps.count(); step++) {
      print.add(steps.loadFactor(step));
    }
    print.add(settings.method().name() + " " + settings.solver().name());
    print.add(
        settings.paper() ? 1 : 0,
        settings.rho().orElse(0),
        settings.tolerance().orElse(0),
        settings.maxRounds(),
        settings.finish() ? 1 : 0);
    return print.digest.digest();
  }

  private void addNetwork(Network net) {
    add(net.baseMva, net.size, net.nodes, net.branchLimits.size());
    for (int k = 0; k < net.nodes; k++) {
      add(net.bus(k).id());
      add(net.g[k], net.b[k], net.lossG[k], net.ratio[k], net.heldV[k]);
      add(net.demandP[k], net.demandQ[k], net.bus(k).loadMw(), net.bus(k).loadMvar());
      if (k < net.size) {
        add(net.parent[k], net.r[k], net.x[k], net.vminPu[k], net.vmaxPu[k]);
      }
    }
    for (BranchLimit limit : net.branchLimits) {
      add(limit.node(), limit.onV(), limit.onL(), limit.onP(), limit.onQ());
    }
  }

  private void add(String text) {
    add(text.length());
    digest.update(text.getBytes(UTF_8));
  }

  private void add(double... values) {
    for (double value : values) {
      digest.update(number.putDouble(0, value).array());
    }
  }
}
