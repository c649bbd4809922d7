package io.headroom.coordinator.admm;

import io.headroom.coordinator.formulation.Formulation;
import io.headroom.coordinator.formulation.Residuals;
import io.headroom.result.Round;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rounds of one solve, told to a listener as each ends. */
public final class History {
  private static final int NUMBERS = 6;

  private final List<Round> rounds = new ArrayList<>();
  private final Consumer<Round> listener;
  private final long start;

  /** The start is the solve's, from {@link System#nanoTime}. */
  public History(Consumer<Round> listener, long start) {
    this.listener = listener;
    this.start = start;
  }

  /** The rounds so far. */
  public List<Round> rounds() {
    return rounds;
  }

  /** Adds a round, and gives its number. */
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
    return round.number();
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
