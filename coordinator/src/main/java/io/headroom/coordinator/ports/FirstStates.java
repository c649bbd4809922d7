package io.headroom.coordinator.ports;

import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.protocol.port.FloorCell;
import io.headroom.protocol.port.LoadCell;
import io.headroom.protocol.port.PortCell;

/** The states that the agents start from: copies that agree with x. */
final class FirstStates {
  /** The first ρ times a port's size, for each unit of the setting. */
  private static final double PENALTY = 30;

  /** The first √(τ_U·τ_J), as a share of the multiplier's level. */
  private static final double DAMPING = 2;

  /** A port's full power is first taken to move its voltage this far. */
  private static final double SWING_PU = 0.05;

  private FirstStates() {}

  /**
   * The states of all agents.
   *
   * @param multipliers each port's μ, as real and imaginary part
   * @param rho the setting that scales the first penalty
   */
  static double[] of(
      PortNetwork net, AgentCells cells, double[] x, double[] multipliers, double rho) {
    double[] points = cells.points(x);
    double[] states = new double[cells.widths.states()];
    for (Feed feed : net.feeds) {
      for (int port = feed.firstPort(); port < feed.firstPort() + feed.ports(); port++) {
        int cell = cells.ports.state()[port];
        System.arraycopy(points, cells.ports.point()[port], states, cell + PortCell.COPY, 4);
        System.arraycopy(multipliers, 2 * port, states, cell + PortCell.MULTIPLIER, 2);
        writePort(feed.share() * feed.size(), rho, states, cell);
      }
    }
    double[] drawn = new double[Ports.DRAWN];
    for (int k = 0; k < net.loads.count(); k++) {
      int cell = cells.loads.state()[k];
      int point = cells.loads.point()[k];
      net.loads.draw(k, -1, points[point], points[point + 1], drawn);
      System.arraycopy(points, point, states, cell + LoadCell.COPY, 2);
      System.arraycopy(drawn, 0, states, cell + LoadCell.TANGENT, drawn.length);
      writeCurve(net.loads, k, states, cell);
    }
    for (int limit = 0; limit < net.sides.gauges(); limit++) {
      if (cells.floors.agent()[limit] >= 0) {
        writeFloor(points, cells.floors.point()[limit], states, cells.floors.state()[limit]);
      }
    }
    return states;
  }

  /** The numbers in the state of a load with this curve. */
  static int loadLength(Curve curve) {
    int length = LoadCell.PIECES;
    for (Curve.Piece piece : curve.pieces()) {
      length += 2 + LoadCell.TERM * (piece.active().size() + piece.reactive().size());
    }
    return length;
  }

  private static void writePort(double size, double rho, double[] states, int cell) {
    double level =
        Math.max(
            1,
            Math.hypot(states[cell + PortCell.MULTIPLIER], states[cell + PortCell.MULTIPLIER + 1]));
    states[cell] = PortCell.KIND;
    states[cell + PortCell.SIZE] = size;
    states[cell + PortCell.PRICE_LEVEL] = level;
    states[cell + PortCell.PENALTY] = PENALTY * rho * level / size;
    states[cell + PortCell.VOLTAGE_DAMPING] = DAMPING * level * size / SWING_PU;
    states[cell + PortCell.CURRENT_DAMPING] = DAMPING * level * SWING_PU / size;
  }

  private static void writeCurve(Ports loads, int k, double[] states, int cell) {
    Curve curve = loads.curve(k);
    int at = cell + LoadCell.PIECES;
    for (Curve.Piece piece : curve.pieces()) {
      states[at++] = Math.min(Double.MAX_VALUE, piece.upToPu());
      states[at++] = piece.active().size() + piece.reactive().size();
      for (Curve.Term term : piece.active()) {
        states[at] = loads.pMw[k] * term.coefficient();
        states[at + 2] = term.exponent();
        at += LoadCell.TERM;
      }
      for (Curve.Term term : piece.reactive()) {
        states[at + 1] = loads.qMvar[k] * term.coefficient();
        states[at + 2] = term.exponent();
        at += LoadCell.TERM;
      }
    }
    states[cell] = LoadCell.KIND;
    states[cell + LoadCell.LENGTH] = at - cell;
    states[cell + LoadCell.NOMINAL] = loads.nominalPu[k];
    states[cell + LoadCell.CUTOFF] = curve.cutoffPu();
  }

  private static void writeFloor(double[] points, int at, double[] states, int cell) {
    double magnitude = Math.sqrt(points[at] * points[at] + points[at + 1] * points[at + 1]);
    states[cell] = FloorCell.KIND;
    states[cell + FloorCell.DIRECTION] = magnitude > 0 ? points[at] / magnitude : 1;
    states[cell + FloorCell.DIRECTION + 1] = magnitude > 0 ? points[at + 1] / magnitude : 0;
  }
}
