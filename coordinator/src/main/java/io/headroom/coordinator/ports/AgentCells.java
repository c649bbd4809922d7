package io.headroom.coordinator.ports;

import io.headroom.coordinator.formulation.Residuals;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.sparse.Rows;
import io.headroom.protocol.Widths;
import io.headroom.protocol.port.FloorCell;
import io.headroom.protocol.port.LoadCell;
import io.headroom.protocol.port.PortCell;
import java.util.Arrays;

/** Where each port, load and lower voltage limit stands in the agents' points and states. */
final class AgentCells {
  /** One kind of cell: where each begins in all points, and in all states. */
  record Places(int[] agent, int[] point, int[] state) {
    Places(int count) {
      this(new int[count], new int[count], new int[count]);
    }
  }

  final Widths widths;
  final Places ports;
  final Places loads;

  /** One for each limit; its agent is −1 where the limit has no floor. */
  final Places floors;

  private final PortNetwork net;
  private final Rows magnitudes;
  private final int[] agentOfBus;
  private final int[] pointWidth;
  private final int[] stateWidth;

  /** One agent for each bus with supply, in the order of the spanning tree. */
  AgentCells(PortNetwork net) {
    this.net = net;
    magnitudes = net.model.gauges().magnitudes();
    int[] order = net.layout.tree.order;
    agentOfBus = new int[net.layout.tree.parent.length];
    for (int agent = 0; agent < order.length; agent++) {
      agentOfBus[order[agent]] = agent;
    }
    pointWidth = new int[order.length];
    stateWidth = new int[order.length];
    ports = new Places(net.ports);
    loads = new Places(net.loads.count());
    floors = new Places(net.sides.gauges());
    for (Feed feed : net.feeds) {
      for (int port = 0; port < feed.ports(); port++) {
        append(ports, feed.firstPort() + port, feed.unknown(), PortCell.POINT, PortCell.STATE);
      }
    }
    for (int k = 0; k < net.loads.count(); k++) {
      int unknown = Math.max(0, Math.max(net.loads.plus[k], net.loads.minus[k]));
      append(loads, k, unknown, LoadCell.POINT, FirstStates.loadLength(net.loads.curve(k)));
    }
    Arrays.fill(floors.agent, -1);
    for (int limit = 0; limit < net.sides.gauges(); limit++) {
      if (net.sides.isFloor(2 * limit)) {
        append(
            floors,
            limit,
            magnitudes.column[magnitudes.start[limit]],
            FloorCell.POINT,
            FloorCell.STATE);
      }
    }
    widths = Widths.of(pointWidth, stateWidth);
    shift(ports);
    shift(loads);
    shift(floors);
  }

  /** The agent upstream of this one, or −1. */
  int parent(int agent) {
    int bus = net.layout.tree.parent[net.layout.tree.order[agent]];
    return bus < 0 ? -1 : agentOfBus[bus];
  }

  /** The agents' view of x. */
  double[] points(double[] x) {
    double[] points = new double[widths.points()];
    for (Feed feed : net.feeds) {
      for (int port = 0; port < feed.ports(); port++) {
        int at = ports.point[feed.firstPort() + port];
        for (int part = 0; part < 2; part++) {
          points[at + part] = feed.voltage(port, x, part);
          points[at + 2 + part] = x[net.currentAt(feed, port) + part];
          points[at + 4 + part] = feed.share() * x[net.powerAt(feed) + part];
        }
      }
    }
    for (int k = 0; k < loads.point.length; k++) {
      points[loads.point[k]] = Ports.across(x, net.loads.plus[k], net.loads.minus[k], 0);
      points[loads.point[k] + 1] = Ports.across(x, net.loads.plus[k], net.loads.minus[k], 1);
    }
    for (int limit = 0; limit < floors.point.length; limit++) {
      if (floors.agent[limit] >= 0) {
        points[floors.point[limit]] = magnitudes.re(limit, x);
        points[floors.point[limit] + 1] = magnitudes.im(limit, x);
      }
    }
    return points;
  }

  /**
   * The primal residual is the root mean square of the power that the equations miss, as a share of
   * each port's size and weighted by it. The dual one's square is the damping's pull over the last
   * move, which is about the share of the objective that the round gained.
   */
  Residuals residuals(double[] states) {
    double missed = 0;
    double weights = 0;
    double gained = 0;
    for (int cell : ports.state) {
      double residual = states[cell + PortCell.RESIDUAL];
      missed += residual * residual / states[cell + PortCell.SIZE];
      weights += states[cell + PortCell.SIZE];
      gained += states[cell + PortCell.GAIN];
    }
    for (int k = 0; k < loads.state.length; k++) {
      double size = Math.abs(net.loads.pMw[k]) + Math.abs(net.loads.qMvar[k]);
      double residual = states[loads.state[k] + LoadCell.RESIDUAL];
      missed += size > 0 ? residual * residual / size : 0;
      weights += size;
    }
    return new Residuals(
        weights > 0 ? Math.sqrt(missed / weights) : 0, Math.sqrt(gained / net.costUnit));
  }

  private void append(Places places, int i, int unknown, int point, int state) {
    int agent = agentOfBus[net.layout.bus(unknown)];
    places.agent[i] = agent;
    places.point[i] = pointWidth[agent];
    places.state[i] = stateWidth[agent];
    pointWidth[agent] += point;
    stateWidth[agent] += state;
  }

  private void shift(Places places) {
    for (int i = 0; i < places.agent.length; i++) {
      if (places.agent[i] >= 0) {
        places.point[i] += widths.pointAt(places.agent[i]);
        places.state[i] += widths.stateAt(places.agent[i]);
      }
    }
  }
}
