package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Attempt;
import io.headroom.coordinator.formulation.Consensus;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Optimum;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.coordinator.sparse.ConvexSolver;
import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.InteriorPoint;
import io.headroom.coordinator.sparse.Program;
import io.headroom.grid.Site;
import io.headroom.grid.model.Digest;
import io.headroom.protocol.AgentRule;
import io.headroom.protocol.Widths;
import io.headroom.protocol.port.FloorCell;
import io.headroom.protocol.port.LoadCell;
import io.headroom.protocol.port.PortCell;
import java.util.List;
import java.util.Optional;

/** The coordinator's cone program of each round, stated from the agents' cells. */
final class PortConsensus implements Consensus {
  /** A round's solution is about this many times its accuracy away from the last one. */
  private static final double DISTANCE = 10;

  /** A solve may leave new rows broken by this many times the root of its accuracy. */
  private static final double LEFT_BROKEN = 0.1;

  /** From this accuracy on, a power flow differs from x by the loads' jumps alone. */
  private static final double SETTLING = 3e-6;

  private final PortNetwork net;
  private final AgentCells cells;
  private final CoreProgram core;
  private final InteriorPoint embedded;
  private final ConvexSolver solver;
  private final StartingPoint start;
  private final double rho;
  private final Deadline deadline;
  private ProgramState last;

  PortConsensus(
      PortNetwork net,
      StartingPoint start,
      InteriorPoint embedded,
      ConvexSolver solver,
      double rho,
      Deadline deadline) {
    this.net = net;
    this.start = start;
    this.embedded = embedded;
    this.solver = solver;
    this.rho = rho;
    this.deadline = deadline;
    cells = new AgentCells(net);
    last = start.iterate();
    core = new CoreProgram(net, start.network(), last);
  }

  @Override
  public Widths widths() {
    return cells.widths;
  }

  @Override
  public int parent(int agent) {
    return cells.parent(agent);
  }

  @Override
  public String bus(int agent) {
    return net.model.study().feeder().buses().get(net.layout.tree.order[agent]).id();
  }

  @Override
  public AgentRule rule() {
    return new AgentRule(PortCell.KERNEL, List.of());
  }

  @Override
  public double[] firstVariables() {
    return start.x().clone();
  }

  @Override
  public double[] firstStates() {
    return FirstStates.of(net, cells, start.x(), start.portMultipliers(), rho);
  }

  @Override
  public double firstAccuracy() {
    return start.accuracy();
  }

  @Override
  public double[] points(double[] x) {
    return cells.points(x);
  }

  @Override
  public Residuals residuals(
      double[] pointsBefore, double[] points, double[] statesBefore, double[] states) {
    Residuals ofAgents = cells.residuals(states);
    return new Residuals(Math.max(ofAgents.primal(), last.excess()), ofAgents.dual());
  }

  @Override
  public Attempt solve(double[] states, double[] x, double[] points, double accuracy) {
    core.moveTo(last);
    core.release(x);
    state(states, x);
    double distance = distance(accuracy);
    while (true) {
      Program program = core.program(Optional.empty(), 1);
      Optional<String> failure = solver.solve(program, core.v, distance, accuracy);
      if (failure.isPresent()) {
        return new Attempt.Failed(failure.get());
      }
      double[] next = core.expand();
      double broken = core.watch(next);
      if (broken <= LEFT_BROKEN * Math.sqrt(accuracy)) {
        if (accuracy <= SETTLING && Jumps.near(net, next)) {
          core.allowForJumps(next);
        }
        last = core.iterate();
        return new Attempt.Solved(withCurrents(next, states));
      }
      distance = Math.min(1, Math.max(accuracy, broken));
    }
  }

  @Override
  public List<Optimum> finish(double[] states, double[] x, double[] points, double accuracy) {
    return new PortFinish(core, embedded, deadline).optima(start, last, x, distance(accuracy));
  }

  @Override
  public void digest(Digest out) {
    net.model.digest(out);
    out.add(net.model.study().lossWeight());
    for (Feed feed : net.feeds) {
      if (feed.site() >= 0) {
        Site site = net.model.study().sites().get(feed.site());
        out.add(site.bus() + " " + site.phases() + " " + site.connection().name());
        out.add(feed.site(), site.minMvar(), site.maxMvar());
        out.add(feed.range().leastMw(), feed.range().mostMw(), feed.range().tangent());
      }
    }
  }

  @Override
  public double[] snapshot() {
    return last.snapshot();
  }

  @Override
  public void restore(double[] snapshot) {
    last = last.restored(snapshot);
  }

  @Override
  public void close() {
    // SCS's memory is freed after each solve.
  }

  private static double distance(double accuracy) {
    return Math.min(1, DISTANCE * accuracy);
  }

  private void state(double[] states, double[] x) {
    core.begin();
    for (int k = 0; k < net.loads.count(); k++) {
      int cell = cells.loads.state()[k];
      int copy = cell + LoadCell.COPY;
      core.addLoad(k, states[copy], states[copy + 1], states, cell + LoadCell.TANGENT);
    }
    core.condense(side -> convex(side, states, x));
    for (Feed feed : net.feeds) {
      for (int port = feed.firstPort(); port < feed.firstPort() + feed.ports(); port++) {
        int cell = cells.ports.state()[port];
        PortTerms.addConvex(core.quadratic, core.tiling.ports[port], feed.share(), states, cell);
      }
    }
    for (Holding holding : core.holdings) {
      for (int phase = 0; phase < holding.feed().ports(); phase++) {
        int copy = cells.ports.state()[holding.feed().firstPort() + phase] + PortCell.COPY;
        holding.addTangent(core.quadratic, phase, states[copy], states[copy + 1]);
      }
    }
  }

  private Inequality convex(int side, double[] states, double[] x) {
    if (!net.sides.isFloor(side)) {
      return net.sides.inequality(side, x, core.tiling.tileOf);
    }
    int at = cells.floors.state()[side / 2] + FloorCell.DIRECTION;
    return net.sides.floorTangent(side, states[at], states[at + 1], core.tiling.tileOf);
  }

  private double[] withCurrents(double[] x, double[] states) {
    for (Feed feed : net.feeds) {
      for (int port = 0; port < feed.ports(); port++) {
        int index = feed.firstPort() + port;
        PortTerms.current(
            core.tiling.ports[index],
            feed.share(),
            states,
            cells.ports.state()[index],
            core.v,
            x,
            net.currentAt(feed, port));
      }
    }
    return x;
  }
}
