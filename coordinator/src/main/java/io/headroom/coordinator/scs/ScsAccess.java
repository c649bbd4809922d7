package io.headroom.coordinator.scs;

import io.headroom.config.SolverSettings;
import io.headroom.config.SolverSettings.Method;
import io.headroom.config.SolverSettings.Solver;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.cone.UpperLevel;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.result.UnavailableException;
import io.headroom.scs.Scs;
import io.headroom.scs.ScsException;
import java.util.Optional;
import java.util.function.Supplier;

/** Gives SCS as the settings ask for it, or an {@link UnavailableException} that says why not. */
public final class ScsAccess {
  private ScsAccess() {}

  /** The upper level on SCS, or empty where the settings ask for the tree solver. */
  public static Optional<UpperLevel> upperLevel(
      ConeProgram program, SolverSettings settings, Deadline deadline) {
    boolean sdr = settings.method() == Method.SDR;
    if (!sdr && settings.solver() != Solver.SCS) {
      return Optional.empty();
    }
    BranchCone cone = sdr ? BranchCone.SEMIDEFINITE : BranchCone.SECOND_ORDER;
    return Optional.of(new ScsUpperLevel(library(settings), program, cone, deadline));
  }

  /** Loads SCS if a solve with these settings needs it. */
  public static void check(SolverSettings settings) {
    if (settings.method() == Method.SDR || settings.method() == Method.SDP) {
      semidefinite(settings);
    } else if (settings.solver() == Solver.SCS) {
      library(settings);
    }
  }

  /** The library, which must be able to solve semidefinite programs. */
  public static Scs semidefinite(SolverSettings settings) {
    return available(library(settings)::requireSemidefinite);
  }

  /** The library. */
  public static Scs library(SolverSettings settings) {
    return available(() -> Scs.load(settings.scsLibrary()));
  }

  private static Scs available(Supplier<Scs> loader) {
    try {
      return loader.get();
    } catch (ScsException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    }
  }
}
