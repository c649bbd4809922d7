package io.headroom.engine.map;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Regulator;
import io.headroom.grid.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Small forests with everything that the model has: taps at either end, charging, shunts, parallel
 * branches, switches, series capacitors, fixed generation, regulators and several sources. They
 * range from idle to overloaded.
 */
public final class RandomFeeders {
  private RandomFeeders() {}

  public static Feeder next(Random random) {
    int size = random.nextInt(3, 22);
    int roots = random.nextInt(5) == 0 ? 2 : 1;
    double base = Math.pow(10, random.nextInt(3));
    double load = random.nextDouble(0, 5) / size;
    double reactance = Math.exp(random.nextDouble(-1.5, 2));
    boolean rated = random.nextBoolean();
    boolean banded = random.nextInt(6) > 0;
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Source> sources = new ArrayList<>();
    List<Regulator> regulators = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      buses.add(
          new Bus(
              "b" + i,
              0,
              load * random.nextDouble(),
              load * random.nextDouble(-0.1, 0.5),
              sometimes(random, 10, random.nextDouble(1.5), 0),
              0,
              sometimes(random, 10, random.nextDouble(0.1), 0),
              sometimes(random, 8, random.nextDouble(-0.2, 0.5), 0),
              banded ? random.nextDouble(0.88, 0.96) : 0,
              banded ? random.nextDouble(1.03, 1.12) : Double.POSITIVE_INFINITY,
              false));
      if (i < roots) {
        sources.add(new Source(i, random.nextDouble(0.99, 1.04), 0));
        continue;
      }
      int parent = random.nextBoolean() ? i - 1 : random.nextInt(i);
      double r = random.nextDouble(0.001, 0.02) * base;
      double x = r * reactance * random.nextDouble(0.5, 1.5);
      boolean regulated = random.nextInt(25) == 0;
      if (regulated) {
        regulators.add(new Regulator(i, random.nextDouble(0.99, 1.02), -1e9, 1e9));
        x += 0.03 * base;
      } else if (random.nextInt(15) == 0) {
        x = random.nextBoolean() ? -0.3 * x : 0;
        r = x == 0 ? 0 : r;
      }
      for (int copies = random.nextInt(12) == 0 && x > 0 ? 2 : 1; copies > 0; copies--) {
        double rating = rated && random.nextInt(4) > 0 ? random.nextDouble(0.3, 5) : 0;
        double charging = sometimes(random, 4, random.nextDouble(0.05) / base, 0);
        boolean up = random.nextBoolean();
        branches.add(
            new Branch(
                "l" + branches.size(),
                new Branch.End(up ? i : parent, 0, charging, rating),
                new Branch.End(up ? parent : i, 0, charging, rating),
                r * copies,
                x,
                sometimes(random, 10, random.nextDouble(0.97, 1.03), 1),
                0));
      }
    }
    return new Feeder("random", base, buses, branches, sources, regulators, List.of(), List.of());
  }

  private static double sometimes(Random random, int oneIn, double rare, double usual) {
    return random.nextInt(oneIn) == 0 ? rare : usual;
  }
}
