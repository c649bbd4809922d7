package io.headroom.bench.feeders;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/**
 * Studies composed from the 33- and 69-bus examples, all with a band of 0.95 to 1.05 p.u.
 *
 * <p>The sizes and the 1 MW sites are those of Dang et al., Energies 2026, 19, 1009, Appendix A.
 * Its text does not say where the 69-bus copies hang. Here each has a line of its own from bus 2,
 * like the one that feeds that bus. Bus 1, the source, has a site as in the paper.
 */
public final class Composer {
  private static final int[] SITES_OF_33 = {1, 6, 10, 15, 20, 25, 30, 33};
  private static final int[] SITES_OF_TRUNK = {1, 6, 20, 22, 25, 30, 33};

  /** The appendix's list repeats every 69 buses; these are its places within one copy. */
  private static final int[] SITES_OF_COPY = {1, 11, 21, 27, 33, 39, 46, 49, 59, 65};

  private static final int JUNCTION = 2;
  private static final double SITE_MW = 1;

  private final Feeder ieee33;
  private final Feeder ieee69;

  private Composer(Feeder ieee33, Feeder ieee69) {
    this.ieee33 = ieee33;
    this.ieee69 = ieee69;
  }

  /** Reads {@code ieee33.m} and {@code ieee69.m} from the project's examples folder. */
  public static Composer from(Path examples) {
    return new Composer(
        Inputs.feeder(examples.resolve("ieee33.m")), Inputs.feeder(examples.resolve("ieee69.m")));
  }

  /** The 33-bus feeder with the paper's eight sites, at full load. */
  public Study paper33() {
    return trunk(SITES_OF_33).study("paper");
  }

  /** The 33-bus feeder with 11 copies of the 69-bus one, at full load. */
  public Study paper792() {
    return composite(11).study("paper");
  }

  /** The 33-bus feeder with 16 copies of the 69-bus one, at full load. */
  public Study paper1137() {
    return composite(16).study("paper");
  }

  /** The 792-bus study with every eighth branch's impedance negated. */
  public Study negative792() {
    Sketch sketch = composite(11);
    sketch.negateEvery(8);
    return sketch.study("negative");
  }

  /**
   * Copies of the 1,137-bus feeder on one busbar, at 20% load and a power factor of 0.95. Nine give
   * 10,226 buses and 88 give 99,970. The loads are scattered and the busbar is behind an impedance,
   * so that the copies are neither alike nor independent.
   */
  public Study tiled(int copies) {
    if (copies < 1) {
      throw new IllegalArgumentException("a tiling needs at least 1 copy, not " + copies);
    }
    Study tile = paper1137();
    DoubleSupplier scatter = Sketch.scatter(copies);
    Sketch sketch = new Sketch();
    int busbar = sketch.extend(Sketch.SOURCE, 2.5e-4 / copies, 2.5e-3 / copies, 0, 0);
    for (int copy = 0; copy < copies; copy++) {
      sketch.graft(tile.feeder(), busbar, scatter);
      int offset = busbar - Sketch.SOURCE + copy * (tile.feeder().buses().size() - 1);
      for (Site site : tile.sites()) {
        int bus = Integer.parseInt(site.bus());
        if (bus != Sketch.SOURCE) {
          sketch.addSite(offset + bus, site.capacityMw());
        }
      }
    }
    return sketch.study("tiled").withLoadScale(0.2).withPowerFactor(0.95);
  }

  private Sketch trunk(int[] sites) {
    Sketch sketch = new Sketch();
    sketch.graft(ieee33, Sketch.SOURCE, () -> 1);
    addSites(sketch, Sketch.SOURCE, sites);
    return sketch;
  }

  private Sketch composite(int copies) {
    Sketch sketch = trunk(SITES_OF_TRUNK);
    Branch link = ieee33.branches().get(0);
    for (int copy = 0; copy < copies; copy++) {
      int head = sketch.extend(JUNCTION, link.rPu(), link.xPu(), 0, 0);
      sketch.graft(ieee69, head, () -> 1);
      addSites(sketch, head, SITES_OF_COPY);
    }
    return sketch;
  }

  private static void addSites(Sketch sketch, int head, int[] places) {
    for (int place : places) {
      sketch.addSite(head + place - 1, SITE_MW);
    }
  }
}
