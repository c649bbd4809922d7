package io.headroom.coordinator.sparse;

import io.headroom.coordinator.sparse.Inequality.Shape;
import io.headroom.scs.Cones;
import io.headroom.scs.Iterate;
import io.headroom.scs.Problem;
import io.headroom.scs.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** A convex program as SCS takes it, in the scaled moves of its choices from a complete v. */
final class DenseProgram {
  private static final int CONE = 3;

  final Problem problem;

  private final Program program;
  private final List<SlackRow> planes;
  private final List<SlackRow> discs;
  private final double cost;
  private final double[] unit;

  DenseProgram(Program program, ChoiceSpace space, double[] v) {
    this.program = program;
    planes = ofShape(Shape.HALF_PLANE);
    discs = ofShape(Shape.DISC);
    int count = program.choices().length;
    cost = Arrays.stream(program.sizes(), 0, count).average().orElseThrow();
    unit = new double[count];
    double[] c = space.slopes(v);
    SparseMatrix.Builder p = new SparseMatrix.Builder();
    SparseMatrix.Builder a = new SparseMatrix.Builder();
    for (int j = 0; j < count; j++) {
      double[] direction = space.direction(j);
      double[] curvature = space.curvature(direction);
      double size = program.sizes()[j];
      unit[j] = 1 / Math.sqrt(1 / (size * size) + Math.abs(curvature[j]) / cost);
      c[j] *= unit[j] / cost;
      for (int i = 0; i <= j; i++) {
        p.add(i, j, unit[i] * unit[j] * curvature[i] / cost);
      }
      double[] slacks = slacks(direction, 0);
      for (int row = 0; row < slacks.length; row++) {
        a.add(row, j, -unit[j] * slacks[row]);
      }
    }
    double[] b = slacks(v, 1);
    int[] cones = new int[discs.size()];
    Arrays.fill(cones, CONE);
    problem =
        new Problem(
            p.build(count, count),
            c,
            a.build(b.length, count),
            b,
            new Cones(0, planes.size(), cones, new int[0]));
  }

  /** Moves the choices in v, and sets the rows' multipliers. */
  void read(Iterate solution, double[] v) {
    for (int j = 0; j < unit.length; j++) {
      v[program.choices()[j]] += unit[j] * solution.x()[j];
    }
    for (int i = 0; i < planes.size(); i++) {
      planes.get(i).setMultiplier(cost * solution.y()[i]);
    }
    for (int i = 0; i < discs.size(); i++) {
      discs.get(i).setMultiplier(cost * solution.y()[planes.size() + CONE * i]);
    }
  }

  /** −g of each half-plane, and (1, w) of each disc, with this much of their constant parts. */
  private double[] slacks(double[] v, double constants) {
    double[] slacks = new double[planes.size() + CONE * discs.size()];
    int at = 0;
    for (SlackRow row : planes) {
      Inequality plane = row.inequality();
      slacks[at++] = -plane.scale() * (constants * plane.first() + plane.image(0, v));
    }
    for (SlackRow row : discs) {
      Inequality disc = row.inequality();
      slacks[at++] = disc.scale() * constants;
      slacks[at++] = disc.scale() * (constants * disc.first() + disc.image(0, v));
      slacks[at++] = disc.scale() * (constants * disc.second() + disc.image(1, v));
    }
    return slacks;
  }

  private List<SlackRow> ofShape(Shape shape) {
    return program.rows().stream().filter(row -> row.inequality().shape() == shape).toList();
  }
}
