package io.headroom.bench.feeders;

import io.headroom.grid.Study;
import java.util.function.DoubleSupplier;

/**
 * The deepest and the widest tree of a given size. At every size they keep their band of 0.95 to
 * 1.05 p.u. without PV, and pass its top with all of it.
 */
public final class Shapes {
  private static final int FEWEST_BUSES = 12;

  private Shapes() {}

  /** One line cut into sections, with 3 MW of load along it and 25 MW of PV at every tenth bus. */
  public static Study chain(int buses) {
    requireSize(buses);
    double section = 1.0 / (buses - 1);
    int sites = buses / 10;
    DoubleSupplier scatter = Sketch.scatter(buses);
    Sketch sketch = new Sketch();
    int end = Sketch.SOURCE;
    while (end < buses) {
      double length = section * scatter.getAsDouble();
      double loadMw = 3 * section * scatter.getAsDouble();
      end = sketch.extend(end, 0.1 * length, 0.08 * length, loadMw, 0.4 * loadMw);
      if (end % 10 == 0) {
        sketch.addSite(end, 25.0 / sites);
      }
    }
    return sketch.study("chain");
  }

  /** One busbar with a line to each 10 kW customer, of whom every second has 100 kW of PV. */
  public static Study star(int buses) {
    requireSize(buses);
    DoubleSupplier scatter = Sketch.scatter(buses);
    Sketch sketch = new Sketch();
    int busbar = sketch.extend(Sketch.SOURCE, 1.0 / buses, 4.0 / buses, 0, 0);
    for (int bus = busbar + 1; bus <= buses; bus++) {
      double length = scatter.getAsDouble();
      double loadMw = 0.01 * scatter.getAsDouble();
      sketch.extend(busbar, 7 * length, 3 * length, loadMw, 0.4 * loadMw);
      if (bus % 2 == 0) {
        sketch.addSite(bus, 0.1);
      }
    }
    return sketch.study("star");
  }

  private static void requireSize(int buses) {
    if (buses < FEWEST_BUSES) {
      throw new IllegalArgumentException(
          "a shape needs at least " + FEWEST_BUSES + " buses, not " + buses);
    }
  }
}
