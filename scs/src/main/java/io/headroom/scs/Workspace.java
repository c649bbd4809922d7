package io.headroom.scs;

import com.sun.jna.Pointer;

/** One problem's factorisation inside SCS, good for many solves. It must be closed. */
public final class Workspace implements AutoCloseable {
  private final Scs scs;
  private final int rows;
  private final int columns;
  private final Pointer work;
  private boolean closed;

  Workspace(Scs scs, Problem problem, Options options) {
    this.scs = scs;
    rows = problem.b().length;
    columns = problem.c().length;
    Abi abi = scs.abi();
    // scs_init copies all that it is given.
    try (Arena arena = new Arena(abi.intBytes())) {
      work =
          scs.calls()
              .init(
                  abi.data(arena, problem),
                  abi.cone(arena, problem.cones()),
                  abi.settings(arena, options));
    }
  }

  /** Replaces b and c. The matrices cannot change. */
  public synchronized void update(double[] b, double[] c) {
    require(b.length == rows && c.length == columns);
    try (Arena arena = new Arena(scs.abi().intBytes())) {
      scs.calls().update(work, arena.doubles(b), arena.doubles(c));
    }
  }

  /** Solves from a cold start. */
  public Outcome solve() {
    return solve(new Iterate(new double[columns], new double[rows], new double[rows]), false);
  }

  /** Solves from an earlier iterate. */
  public Outcome solve(Iterate start) {
    return solve(start, true);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      scs.calls().finish(work);
    }
  }

  private synchronized Outcome solve(Iterate start, boolean warm) {
    require(start.x().length == columns && start.y().length == rows && start.s().length == rows);
    try (Arena arena = new Arena(scs.abi().intBytes())) {
      Pointer x = arena.doubles(start.x());
      Pointer y = arena.doubles(start.y());
      Pointer s = arena.doubles(start.s());
      Pointer solution = arena.struct().putPointer(x).putPointer(y).putPointer(s).pointer();
      Pointer info = arena.struct().pointer();
      scs.calls().solve(work, solution, info, warm);
      Iterate end =
          new Iterate(
              x.getDoubleArray(0, columns), y.getDoubleArray(0, rows), s.getDoubleArray(0, rows));
      return scs.abi().outcome(info, end);
    }
  }

  private void require(boolean sizesAgree) {
    if (closed) {
      throw new IllegalStateException("the workspace is closed");
    }
    if (!sizesAgree) {
      throw new IllegalArgumentException("the vectors are not of the problem's size");
    }
  }
}
