package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.circuit.model.CircuitPoint;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.OperatingPoint;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The search on the general network. The Jacobian is factored once, for all places. */
public final class CircuitSearch implements Search {
  /**
   * A quick climb finds collapse a little early. To find it exactly takes hundreds of power flows,
   * which a network of up to this many unknowns can afford.
   */
  private static final int SMALL_NETWORK = 500;

  private final Start start;
  private final double[] pMw;
  private final double[] qMvar;
  private final boolean active;
  private final Queue<Workspace> idleRooms = new ConcurrentLinkedQueue<>();

  /** A search from the flow of the model's sites at these set points. */
  public CircuitSearch(CircuitModel model, double[] pMw, double[] qMvar, Watched watched) {
    this.pMw = pMw.clone();
    this.qMvar = qMvar.clone();
    active = model.study().controls() == Study.Controls.ACTIVE && !model.controls().isEmpty();
    Optional<OperatingPoint> flow =
        active ? Controls.settle(model, pMw, qMvar) : model.flow(pMw, qMvar);
    start = new Start((CircuitPoint) flow.orElseThrow(() -> model.collapse(pMw, qMvar)), watched);
  }

  @Override
  public OperatingPoint start() {
    return start.point;
  }

  @Override
  public Place at(Site given) {
    CircuitModel model = start.point.model();
    Site site = model.onSuppliedPhases(given);
    Ports ports = model.portsOf(site);
    if (ports.count() == 0) {
      return (unitP, unitQ) -> new Climb.End(0, Climb.End.COLLAPSE, false).stop(1, site.bus());
    }
    return (unitP, unitQ) -> climb(site, new Feed(ports, unitP, unitQ));
  }

  /** The same as a place's climb with locked controls, by whole power flows. */
  Stop climbInFull(Site site, double unitP, double unitQ) {
    Feed feed = new Feed(start.point.model().portsOf(site), unitP, unitQ);
    return start.guards.stop(new FullAscent(start, feed).climb(), site.bus());
  }

  private Stop climb(Site site, Feed feed) {
    Workspace room = Objects.requireNonNullElseGet(idleRooms.poll(), () -> new Workspace(start));
    Climb.End end = new QuickClimb(start, feed, room).run().orElse(null);
    idleRooms.add(room);
    if (end == null
        || (end.guard() == Climb.End.COLLAPSE && start.factors.pattern.size <= SMALL_NETWORK)) {
      end = new FullAscent(start, feed).climb();
    }
    if (active) {
      end = new ActiveClimb(start, pMw, qMvar, site, feed).run(end);
    }
    return start.guards.stop(end, site.bus());
  }
}
