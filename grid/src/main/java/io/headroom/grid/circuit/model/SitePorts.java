package io.headroom.grid.circuit.model;

import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.model.Notes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a study's sites feed in. Each shares its power equally among its ports. */
public final class SitePorts {
  /** Site s has the ports from start[s] up to start[s + 1]; none where it has no supply. */
  public final int[] start;

  /** The ports, with no power. */
  public final Ports ports;

  private final List<Site> sites;
  private final List<String> dead = new ArrayList<>();
  private final List<String> floating = new ArrayList<>();

  /** Refuses a site at a bus or on a phase that the feeder lacks, or with values out of range. */
  SitePorts(Wiring wiring, List<Site> sites) {
    this.sites = sites;
    sites.forEach(Notes::requireInRange);
    List<String> unknown = sites.stream().map(Site::bus).filter(id -> wiring.bus(id) < 0).toList();
    if (!unknown.isEmpty()) {
      throw Notes.noSuchBuses(wiring.feeder, unknown);
    }
    List<Across> all = new ArrayList<>();
    start = new int[sites.size() + 1];
    for (int s = 0; s < sites.size(); s++) {
      all.addAll(connect(wiring, sites.get(s)));
      start[s + 1] = all.size();
    }
    ports = Ports.constant(wiring.layout, all);
  }

  /** The ports as they feed in these set points. */
  public Ports feeding(double[] pMw, double[] qMvar) {
    double[] drawnMw = new double[ports.count()];
    double[] drawnMvar = new double[ports.count()];
    for (int s = 0; s < sites.size(); s++) {
      for (int k = start[s]; k < start[s + 1]; k++) {
        drawnMw[k] = -pMw[s] / (start[s + 1] - start[s]);
        drawnMvar[k] = -qMvar[s] / (start[s + 1] - start[s]);
      }
    }
    return ports.drawing(drawnMw, drawnMvar);
  }

  /** Whether these sites, which must be in range, are connected as its own are. */
  boolean serves(List<Site> others) {
    others.forEach(Notes::requireInRange);
    return others.size() == sites.size()
        && IntStream.range(0, sites.size()).allMatch(s -> sameWires(sites.get(s), others.get(s)));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(Notes.deadSites(dead));
    if (!floating.isEmpty()) {
      warnings.add(
          "PV at bus %s is connected to ground, but that section has none; on two or three phases it is taken as delta"
              .formatted(Notes.some(floating)));
    }
    return warnings;
  }

  private static boolean sameWires(Site one, Site other) {
    return one.bus().equals(other.bus())
        && one.phases().equals(other.phases())
        && one.connection() == other.connection();
  }

  private List<Across> connect(Wiring wiring, Site site) {
    int bus = wiring.bus(site.bus());
    boolean delta = site.connection() == Site.Connection.DELTA;
    List<Across> ports = wiring.connect(site);
    if (ports.isEmpty()) {
      int[] named = Phases.numbers(site.phases());
      int[] nodes = wiring.layout.nodes(bus);
      boolean lacks = Arrays.stream(named).anyMatch(n -> Arrays.binarySearch(nodes, n) < 0);
      boolean single =
          delta && (named.length > 0 ? named : wiring.phases.get().at(bus)).length == 1;
      if (!wiring.balanced && wiring.layout.tree.supplies(bus) && (lacks || single)) {
        throw new InputException(
            "%s: the site at bus %s %s; the bus has %s"
                .formatted(
                    wiring.feeder.name(),
                    site.bus(),
                    lacks
                        ? "names the phases " + site.phases()
                        : "is in delta, which needs two phases",
                    Arrays.stream(nodes)
                        .filter(n -> n <= 3)
                        .mapToObj(Phases::letter)
                        .collect(Collectors.joining())));
      }
      dead.add(site.bus());
    } else if (!delta && !wiring.phases.get().isGrounded(bus)) {
      floating.add(site.bus());
    }
    return ports;
  }
}
