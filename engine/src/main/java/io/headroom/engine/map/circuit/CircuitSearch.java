package io.headroom.engine.map.circuit;

import io.headroom.engine.map.Climb;
import io.headroom.engine.map.Search;
import io.headroom.engine.map.Stop;
import io.headroom.engine.map.Watched;
import io.headroom.grid.Site;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Unknowns;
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
  /** Once a port's voltage has moved by this share, a guard is no longer like a parabola. */
  private static final double FAR = 0.25;

  /** A network of up to this many unknowns can afford hundreds of power flows for each bus. */
  private static final int SMALL_NETWORK = 500;

  private final BaseFlow start;
  private final Shelters shelters;
  private final Curvatures curvatures;
  private final double[] pMw;
  private final double[] qMvar;
  private final boolean active;
  private final boolean watchesVoltage;
  private final Queue<NetworkSweeper> idleRooms = new ConcurrentLinkedQueue<>();

  /** A search from the flow of the model's sites at these set points. */
  public CircuitSearch(CircuitModel model, double[] pMw, double[] qMvar, Watched watched) {
    this.pMw = pMw.clone();
    this.qMvar = qMvar.clone();
    watchesVoltage = watched.voltage() || Double.isFinite(watched.voltageChangePu());
    active = Controls.areActive(model);
    Optional<OperatingPoint> flow = Controls.flow(model, pMw, qMvar);
    start =
        new BaseFlow((CircuitPoint) flow.orElseThrow(() -> model.collapse(pMw, qMvar)), watched);
    shelters = new Shelters(start);
    curvatures = new Curvatures(start);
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
      return (unitP, unitQ) -> Climb.End.collapse(0).stop(1, site.bus());
    }
    return (unitP, unitQ) -> climb(site, feed(ports, unitP, unitQ));
  }

  /** The same as a place's climb with locked controls, by whole power flows. */
  Stop climbInFull(Site site, double unitP, double unitQ) {
    NewPower feed = feed(start.point.model().portsOf(site), unitP, unitQ);
    return start.guards.stop(new FullAscent(start, feed).climb(), site.bus());
  }

  private NewPower feed(Ports ports, double unitP, double unitQ) {
    return new NewPower(start.layout.bus(ports.plus[0]), ports, unitP, unitQ);
  }

  private Stop climb(Site site, NewPower feed) {
    Climb.End end = climbQuickly(feed).orElseGet(() -> new FullAscent(start, feed).climb());
    if (active) {
      end = new ActiveClimb(start, pMw, qMvar, site, feed).run(end);
    }
    return start.guards.stop(end, site.bus());
  }

  private Optional<Climb.End> climbQuickly(NewPower feed) {
    Unknowns layout = start.layout;
    // A held magnitude is far from its tangent as soon as the voltage turns.
    if (!layout.holders.isEmpty()) {
      return Optional.empty();
    }
    NetworkSweeper room =
        Objects.requireNonNullElseGet(
            idleRooms.poll(), () -> new NetworkSweeper(start, shelters, curvatures));
    QuickClimb climb = new QuickClimb(start, feed, room);
    Optional<Climb.End> end = climb.run();
    boolean near = climb.excursion() < FAR;
    idleRooms.add(room);
    // Far out, a voltage may peak unseen. A current cannot, and collapse is found a little early.
    boolean suffices = !watchesVoltage && layout.size() > SMALL_NETWORK;
    return end.filter(
        found ->
            near
                ? found.guard() != Climb.End.COLLAPSE || suffices
                : suffices && Double.isFinite(found.power()));
  }
}
