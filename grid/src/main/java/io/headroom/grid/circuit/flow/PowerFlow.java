package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Lazy;
import io.headroom.grid.circuit.sparse.Factors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves a circuit's equations for any ports. It first iterates from the network with its loads as
 * admittances, as OpenDSS does, so that a load with a jump in its curve ends on the same side.
 * Where that fails it raises all powers from zero, which finds any solution up to collapse. Any
 * number of threads may use it.
 */
public final class PowerFlow {
  /** The smallest rise, as a share of what is carried already, that is worth trying. */
  private static final double FINEST_RISE = 1e-6;

  private static final double LEAST_SHARE = 1e-12;
  private static final int MOST_RISES = 200;
  private static final int MOST_RELEASES = 20;

  /**
   * How far the powers could be raised.
   *
   * @param share of all ports' powers; 1 where there is a solution
   * @param solution at that share; empty where there is none even with no power
   */
  public record Reach(double share, Optional<Solution> solution) {}

  public final Equations equations;
  private final Lazy<Solution> linear;

  /** The typical ports give the factors that each flow starts with. */
  public PowerFlow(Equations equations, Ports typical) {
    this.equations = equations;
    linear = new Lazy<>(() -> linear(equations, typical));
  }

  /** The network with the typical loads as admittances. */
  public Solution linear() {
    return linear.get();
  }

  /** The solution on the branch that starts from no load; empty beyond collapse. */
  public Optional<Solution> solve(Ports ports) {
    boolean holds = !equations.layout.holders.isEmpty();
    Solution start = holds ? unloaded(ports) : linear();
    Optional<Solution> found = iteration(ports, start).run(false);
    if (found.isEmpty() && !holds && ports.hasPieces()) {
      found = iteration(ports, start).runPlain();
    }
    if (found.isEmpty() && holds && FlatStart.suits(equations.layout)) {
      found =
          FlatStart.byPolarSteps(equations, ports, start)
              .flatMap(near -> iteration(ports, near).run(false));
    }
    if (found.isEmpty()) {
      Reach reach = reach(ports);
      found = reach.solution.filter(solution -> reach.share == 1);
    }
    return found
        .flatMap(solution -> withinRanges(ports, solution))
        .or(() -> fromRangeEnds(ports, start));
  }

  /**
   * A held voltage may be out of all reach. Those that can then start at the end that it asks for.
   */
  private Optional<Solution> fromRangeEnds(Ports ports, Solution start) {
    List<Holder> holders = equations.layout.holders;
    if (holders.stream().noneMatch(holder -> holder.given.releases())) {
      return Optional.empty();
    }
    double[] none =
        holders.stream().mapToDouble(h -> h.given.releases() ? 0 : Double.NaN).toArray();
    return releasing(ports, start, none)
        .flatMap(
            idle ->
                releasing(
                    ports,
                    idle,
                    holders.stream().mapToDouble(h -> h.wantedEnd(idle.x())).toArray()))
        .flatMap(ends -> withinRanges(ports, ends));
  }

  private Optional<Solution> releasing(Ports ports, Solution from, double[] releasedMvar) {
    return iteration(ports, refactored(ports, new Solution(from.x(), releasedMvar, from.factors())))
        .run(false);
  }

  /**
   * The solution that a quick iteration reaches from one nearby, which may be of other settings.
   * Empty does not mean that there is none.
   */
  public Optional<Solution> solveNear(Solution near, Ports ports, boolean sameSettings) {
    // After a control has moved, loads end on the same side of a jump as in OpenDSS only from
    // afresh.
    boolean asOpenDss = !sameSettings && ports.hasPieces() && equations.layout.holders.isEmpty();
    Solution from = asOpenDss ? linear() : near;
    return iteration(ports, from)
        .run(!sameSettings && !asOpenDss)
        .flatMap(found -> withinRanges(ports, found));
  }

  /** The factors of the Jacobian at a solution. */
  public Factors jacobian(Ports ports, Solution at) {
    return iteration(ports, at).jacobian();
  }

  /** Raises all powers together from zero, as far as there is a solution. */
  public Reach reach(Ports ports) {
    Solution reached = unloaded(ports);
    // What the start leaves unbalanced with no power fades out as the power comes in.
    double[] imbalance = iteration(scaled(ports, 0), reached).residual();
    double share = 0;
    double rise = 0.25;
    for (int i = 0; i < MOST_RISES && share < 1 && rise > FINEST_RISE * share + LEAST_SHARE; i++) {
      double next = Math.min(1, share + rise);
      double[] right = equations.supply().clone();
      for (int row = 0; row < right.length; row++) {
        right[row] += (1 - next) * imbalance[row];
      }
      Optional<Solution> found =
          new NewtonRun(equations, scaled(ports, next), right, reached).run(true);
      rise = (next - share) * (found.isPresent() ? 1.5 : 0.25);
      if (found.isPresent()) {
        reached = found.get();
        share = next;
      }
    }
    return new Reach(share, share > 0 ? Optional.of(reached) : Optional.empty());
  }

  private NewtonRun iteration(Ports ports, Solution from) {
    return new NewtonRun(equations, ports, equations.supply(), from);
  }

  /** Lets each holder that would leave its range stay at the end of it, and the others hold. */
  private Optional<Solution> withinRanges(Ports ports, Solution first) {
    Solution solution = first;
    for (int i = 0; i < MOST_RELEASES && solution != null; i++) {
      double[] released = solution.releasedMvar().clone();
      for (int h = 0; h < released.length; h++) {
        released[h] = equations.layout.holders.get(h).release(solution.x(), released[h]);
      }
      if (Arrays.equals(released, solution.releasedMvar())) {
        return Optional.of(solution);
      }
      solution = releasing(ports, solution, released).orElse(null);
    }
    return Optional.empty();
  }

  /** The network with next to no load, which is enough to tie a load's own neutral down. */
  private Solution unloaded(Ports ports) {
    Ports light = scaled(ports, FINEST_RISE);
    Solution start = linear(equations, light);
    if (equations.layout.holders.isEmpty()) {
      return start;
    }
    return refactored(
        light, FlatStart.suits(equations.layout) ? FlatStart.of(equations, start) : start);
  }

  private Solution refactored(Ports ports, Solution at) {
    return new Solution(at.x(), at.releasedMvar(), jacobian(ports, at));
  }

  private static Solution linear(Equations equations, Ports ports) {
    Factors factors = equations.factorWithAdmittances(ports);
    double[] holding = new double[equations.layout.holders.size()];
    Arrays.fill(holding, Double.NaN);
    return new Solution(equations.solve(factors), holding, factors);
  }

  private static Ports scaled(Ports ports, double share) {
    return ports.drawing(
        Arrays.stream(ports.pMw).map(mw -> share * mw).toArray(),
        Arrays.stream(ports.qMvar).map(mvar -> share * mvar).toArray());
  }
}
