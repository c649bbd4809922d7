package io.headroom.protocol;

import java.util.Arrays;

/**
 * How many numbers each agent has in its point and in its state, and so where they stand in the
 * flat arrays that hold one agent after another. A width may be 0.
 */
public final class Widths {
  private final int[] pointAt;
  private final int[] stateAt;

  private Widths(int[] pointAt, int[] stateAt) {
    this.pointAt = pointAt;
    this.stateAt = stateAt;
  }

  /**
   * Agents of these widths.
   *
   * @throws IllegalArgumentException where the lists differ in length, or no array could hold them
   */
  public static Widths of(int[] pointWidths, int[] stateWidths) {
    if (pointWidths.length != stateWidths.length) {
      throw new IllegalArgumentException("each agent needs two widths");
    }
    return new Widths(offsets(pointWidths), offsets(stateWidths));
  }

  /** Agents that are all alike. */
  public static Widths uniform(int agents, int pointWidth, int stateWidth) {
    int[] points = new int[agents];
    int[] states = new int[agents];
    Arrays.fill(points, pointWidth);
    Arrays.fill(states, stateWidth);
    return of(points, states);
  }

  /** The widths of these agents alone, in this order. */
  public Widths select(int[] agents) {
    int[] points = new int[agents.length];
    int[] states = new int[agents.length];
    for (int i = 0; i < agents.length; i++) {
      points[i] = pointWidth(agents[i]);
      states[i] = stateWidth(agents[i]);
    }
    return of(points, states);
  }

  /** The number of agents. */
  public int agents() {
    return pointAt.length - 1;
  }

  /** Where an agent's point begins. */
  public int pointAt(int agent) {
    return pointAt[agent];
  }

  /** Where an agent's state begins. */
  public int stateAt(int agent) {
    return stateAt[agent];
  }

  /** The numbers in an agent's point. */
  public int pointWidth(int agent) {
    return pointAt[agent + 1] - pointAt[agent];
  }

  /** The numbers in an agent's state. */
  public int stateWidth(int agent) {
    return stateAt[agent + 1] - stateAt[agent];
  }

  /** The agent whose state holds this index. */
  public int agentOfState(int index) {
    int agent = 0;
    while (stateAt[agent + 1] <= index) {
      agent++;
    }
    return agent;
  }

  /** The numbers in all points. */
  public int points() {
    return pointAt[agents()];
  }

  /** The numbers in all states. */
  public int states() {
    return stateAt[agents()];
  }

  /** The most that an agent adds to a proposal that hands its state over, the largest message. */
  public long bytes(int agent) {
    return Short.BYTES
        + 2 * Integer.BYTES
        + Double.BYTES * ((long) pointWidth(agent) + stateWidth(agent));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Widths widths
        && Arrays.equals(pointAt, widths.pointAt)
        && Arrays.equals(stateAt, widths.stateAt);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(pointAt) + Arrays.hashCode(stateAt);
  }

  /** Neighbours that are alike make one run, so a balanced network's part has just one. */
  void write(FieldWriter out) {
    out.u16(agents());
    for (int from = 0, to = 0; from < agents(); from = to) {
      while (to < agents()
          && pointWidth(to) == pointWidth(from)
          && stateWidth(to) == stateWidth(from)) {
        to++;
      }
      out.u16(to - from).i32(pointWidth(from)).i32(stateWidth(from));
    }
  }

  static Widths read(FieldReader in) {
    int[] points = new int[in.u16()];
    int[] states = new int[points.length];
    for (int from = 0, to; from < points.length; from = to) {
      to = from + in.u16();
      if (to > points.length) {
        throw new IllegalArgumentException("there are more widths than agents");
      }
      Arrays.fill(points, from, to, in.i32());
      Arrays.fill(states, from, to, in.i32());
    }
    return of(points, states);
  }

  private static int[] offsets(int[] widths) {
    int[] at = new int[widths.length + 1];
    for (int i = 0; i < widths.length; i++) {
      at[i + 1] = at[i] + widths[i];
      if (widths[i] < 0 || at[i + 1] < 0) {
        throw new IllegalArgumentException("an agent cannot have " + widths[i] + " numbers");
      }
    }
    return at;
  }
}
