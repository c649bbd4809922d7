package io.headroom.agent.port;

import io.headroom.agent.AgentKernel;
import io.headroom.protocol.port.FloorCell;
import io.headroom.protocol.port.LoadCell;
import io.headroom.protocol.port.PortCell;

/** One bus's step: it moves each of its cells to the nearest point that is allowed. */
public final class PortKernel implements AgentKernel {
  @Override
  public void step(double[] points, int at, double[] state) {
    int point = at;
    int cell = 0;
    while (cell < state.length) {
      switch ((int) state[cell]) {
        case PortCell.KIND -> {
          PortStep.answer(points, point, state, cell);
          point += PortCell.POINT;
          cell += PortCell.STATE;
        }
        case LoadCell.KIND -> {
          LoadStep.answer(points[point], points[point + 1], state, cell);
          point += LoadCell.POINT;
          cell += Math.max(LoadCell.PIECES, (int) state[cell + LoadCell.LENGTH]);
        }
        case FloorCell.KIND -> {
          turnFloor(points[point], points[point + 1], state, cell + FloorCell.DIRECTION);
          point += FloorCell.POINT;
          cell += FloorCell.STATE;
        }
        default -> throw new IllegalArgumentException("no cell is of kind " + state[cell]);
      }
    }
  }

  /**
   * The circle's nearest point lies in U's own direction, and so does the normal of its tangent.
   */
  private static void turnFloor(double re, double im, double[] state, int direction) {
    double magnitude = Math.sqrt(re * re + im * im);
    if (magnitude > 0) {
      state[direction] = re / magnitude;
      state[direction + 1] = im / magnitude;
    }
  }
}
