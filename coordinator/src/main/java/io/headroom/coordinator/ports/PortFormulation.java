package io.headroom.coordinator.ports;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.LeastViolation;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Preset;
import io.headroom.coordinator.formulation.SiteRange;
import io.headroom.coordinator.scs.ScsAccess;
import io.headroom.coordinator.sparse.ConvexSolver;
import io.headroom.coordinator.sparse.InteriorPoint;
import io.headroom.coordinator.sparse.ScsSolver;
import io.headroom.grid.InputException;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.result.Claim;
import io.headroom.scs.Scs;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An unbalanced or meshed network, or one with load curves, in voltages and port currents. */
public final class PortFormulation implements Formulation {
  private static final String ONLY_BALANCED =
      " only to balanced radial networks with loads of constant power";

  private final PortNetwork net;
  private final SolverSettings settings;
  private final Deadline deadline;
  private @Nullable Condensed condensed;

  /** Whether a search has ended at a least violation above zero. */
  private boolean violated;

  /**
   * The formulation of a model's study.
   *
   * @throws InputException where the settings ask for one of the paper's methods
   */
  public PortFormulation(CircuitModel model, SolverSettings settings, Deadline deadline) {
    if (settings.method() != SolverSettings.Method.ESR || settings.paper()) {
      String asked =
          settings.paper()
              ? "the paper's settings apply"
              : "the method " + settings.method().name().toLowerCase(Locale.ROOT) + " applies";
      throw new InputException(model.study().feeder().name() + ": " + asked + ONLY_BALANCED);
    }
    ScsAccess.check(settings);
    net = new PortNetwork(model);
    this.settings = settings;
    this.deadline = deadline;
  }

  @Override
  public CircuitModel model() {
    return net.model;
  }

  @Override
  public List<SiteRange> ranges() {
    return net.ranges;
  }

  @Override
  public void setPoints(double[] x, double[] pMw, double[] qMvar) {
    net.setPoints(x, pMw, qMvar);
  }

  @Override
  public double pvMw(double[] x) {
    return net.pvMw(x);
  }

  @Override
  public double lossMw(double[] x) {
    return net.lossMw(x);
  }

  @Override
  public Claim claim(double[] x) {
    return PortClaim.of(net, x);
  }

  @Override
  public Consensus open(Candidate closest, Optional<Optimum> similar) {
    StartingPoint start =
        similar.orElse(null) instanceof PortOptimum last && last.network().hasShapeOf(net)
            ? StartingPoint.warm(net, last)
            : StartingPoint.cold(net, condensed(), closest);
    InteriorPoint embedded = method(start);
    ConvexSolver solver = embedded;
    if (violated && !closest.keepsLimits()) {
      // The rounds are as local as that search, and would only drive their multipliers up.
      solver = (program, v, distance, accuracy) -> Optional.of("no dispatch was found");
    } else if (settings.solver() == SolverSettings.Solver.SCS) {
      solver = new ScsSolver(Scs.load(settings.scsLibrary()), Tiling.CORE, deadline::secondsLeft);
    }
    return new PortConsensus(
        net, start, embedded, solver, Preset.of(settings, this).rho(), deadline);
  }

  @Override
  public LeastViolation leastViolation(Candidate from) {
    StartingPoint start = StartingPoint.cold(net, condensed(), from);
    CoreProgram core = new CoreProgram(net, start.network(), start.iterate());
    LeastViolation found =
        new ExactSearch(core, method(start), deadline)
            .leastViolation(start.x())
            .map(end -> new LeastViolation(end.variables(), !end.keepsLimits()))
            .orElseGet(() -> new LeastViolation(start.x(), false));
    violated |= found.broken();
    return found;
  }

  @Override
  public Attempt relax(Candidate least) {
    return new Attempt.Failed("the relaxations apply" + ONLY_BALANCED);
  }

  private InteriorPoint method(StartingPoint start) {
    return new InteriorPoint(start.network().tiling().pattern, Tiling.CORE);
  }

  private Condensed condensed() {
    if (condensed == null) {
      condensed = Condensed.of(net);
    }
    return condensed;
  }
}
