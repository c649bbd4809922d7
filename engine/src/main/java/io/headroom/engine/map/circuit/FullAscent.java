package io.headroom.engine.map.circuit;

import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.PowerFlow;
import io.headroom.grid.circuit.flow.Solution;
import java.util.Arrays;

/** Solves the whole network at every step, and watches every guard: exact, and slow. */
final class FullAscent extends GaugedAscent {
  private final PowerFlow flow;
  private final double[] acceptedDirection;
  private Solution accepted;
  private Solution attempted;

  FullAscent(BaseFlow start, NewPower feed) {
    super(start, feed, start.guards.kept, start.x.clone(), new double[start.x.length]);
    flow = start.point.model().powerFlow();
    acceptedDirection = new double[x.length];
    accepted = new Solution(start.x, start.point.solution().releasedMvar(), start.factors);
    attempted = accepted;
  }

  @Override
  public boolean attempt(double power, double step) {
    double[] guess = new double[x.length];
    Arrays.setAll(guess, i -> accepted.x()[i] + step * acceptedDirection[i]);
    Ports ports = start.point.ports().and(feed.at(power));
    Solution from = new Solution(guess, accepted.releasedMvar(), accepted.factors());
    Solution found = flow.solveNear(from, ports, true).orElse(null);
    if (found == null) {
      return false;
    }
    attempted = new Solution(found.x(), found.releasedMvar(), flow.jacobian(ports, found));
    System.arraycopy(found.x(), 0, x, 0, x.length);
    Arrays.fill(direction, 0);
    double[] currents = feed.unitCurrents(x);
    for (int k = 0; k < feed.count(); k++) {
      Ports.addCurrent(
          direction,
          feed.ports().plus[k],
          feed.ports().minus[k],
          currents[2 * k],
          currents[2 * k + 1]);
    }
    attempted.factors().solve(direction);
    return attempted.factors().isNegative() == found.factors().isNegative();
  }

  @Override
  public void accept() {
    super.accept();
    accepted = attempted;
    System.arraycopy(direction, 0, acceptedDirection, 0, x.length);
  }
}
