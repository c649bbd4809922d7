package io.headroom.coordinator.admm;

import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.result.BoundProgress;
import io.headroom.result.Round;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rounds of one solve, told to a listener as each ends. */
public final class History {
  private static final int NUMBERS = 6;
  private static final int PATIENCE = 3;

  private final List<Round> rounds = new ArrayList<>();
  private final Consumer<Round> listener;
  private final Consumer<BoundProgress> searches;
  private final long start;

  /** The rounds of earlier runs, at other positions of the controls. */
  private int earlier;

  /** The start is the solve's, from {@link System#nanoTime}. */
  public History(Consumer<Round> listener, long start) {
    this(listener, progress -> {}, start);
  }

  /** The same, with a listener for the searches of all dispatches. */
  public History(Consumer<Round> listener, Consumer<BoundProgress> searches, long start) {
    this.listener = listener;
    this.searches = searches;
    this.start = start;
  }

  /** The rounds so far. */
  public List<Round> rounds() {
    return rounds;
  }

  /** A history that nobody sees, for a side calculation. */
  public History aside() {
    return new History(round -> {}, start);
  }

  /** This history, in which another run of the rounds begins. */
  public History resumed() {
    earlier = rounds.size();
    return this;
  }

  /** Tells how a search of all dispatches stands. */
  public void searched(double objectiveMw, double upperBoundMw, long solves) {
    double seconds = (System.nanoTime() - start) / 1e9;
    searches.accept(new BoundProgress(objectiveMw, upperBoundMw, solves, seconds));
  }

  /** Adds a round, and gives its number within its run. */
  int add(Formulation formulation, double[] x, Residuals residuals) {
    double pv = formulation.pvMw(x);
    double loss = formulation.lossMw(x);
    double objective = pv - formulation.model().study().lossWeight() * loss;
    double seconds = (System.nanoTime() - start) / 1e9;
    Round round =
        new Round(
            rounds.size() + 1, residuals.primal(), residuals.dual(), objective, pv, loss, seconds);
    rounds.add(round);
    listener.accept(round);
    return round.number() - earlier;
  }

  /** Whether the residuals are no smaller than they were a few rounds ago. */
  boolean stalled() {
    int last = rounds.size() - 1;
    return last - earlier >= PATIENCE
        && worst(rounds.get(last)) > 0.9 * worst(rounds.get(last - PATIENCE));
  }

  private static double worst(Round round) {
    return Math.max(round.primalResidual(), round.dualResidual());
  }

  double[] snapshot() {
    DoubleBuffer out = DoubleBuffer.allocate(NUMBERS * rounds.size());
    for (Round r : rounds) {
      out.put(
          new double[] {
            r.primalResidual(), r.dualResidual(), r.objectiveMw(), r.pvMw(), r.lossMw(), r.seconds()
          });
    }
    return out.array();
  }

  void restore(double[] snapshot) {
    rounds.clear();
    for (DoubleBuffer in = DoubleBuffer.wrap(snapshot); in.hasRemaining(); ) {
      rounds.add(
          new Round(rounds.size() + 1, in.get(), in.get(), in.get(), in.get(), in.get(), in.get()));
    }
  }
}
