package io.headroom.engine.host;

import io.headroom.agent.AgentKernel;
import io.headroom.agent.cone.ConeKernel;
import io.headroom.agent.cone.GeneralRefinement;
import io.headroom.agent.cone.SpectralRefinement;
import io.headroom.agent.port.PortKernel;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.engine.sdp.SdpRefinement;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.cone.ConeRule;
import io.headroom.protocol.port.PortCell;

/** Finds the kernel that a rule names. */
public final class Kernels {
  private Kernels() {}

  /** The kernel that the agents of a part share under this rule. */
  public static AgentKernel of(AgentRule rule, SolverSettings settings) {
    if (rule.kernel().equals(PortCell.KERNEL)) {
      return new PortKernel();
    }
    ConeRule cone =
        ConeRule.of(rule)
            .orElseThrow(() -> new IllegalArgumentException("no kernel is named " + rule.kernel()));
    return new ConeKernel(
        cone,
        switch (cone.solver()) {
          case SPECTRAL -> new SpectralRefinement();
          case GENERAL -> new GeneralRefinement();
          case SEMIDEFINITE -> new SdpRefinement(ScsAccess.semidefinite(settings));
        });
  }
}
