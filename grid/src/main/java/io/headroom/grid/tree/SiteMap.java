package io.headroom.grid.tree;

import io.headroom.grid.Bus;
import io.headroom.grid.Site;
import io.headroom.grid.model.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a study's sites are in its network. */
public final class SiteMap {
  private static final int NO_SUCH_BUS = -2;

  private final Network net;
  private final int[] nodeOf;

  /** Refuses a site at a bus that the feeder does not have, or with values out of range. */
  public SiteMap(Network network) {
    net = network;
    List<Site> sites = network.study.sites();
    Map<String, Integer> nodes = new HashMap<>();
    sites.forEach(site -> nodes.put(site.bus(), NO_SUCH_BUS));
    List<Bus> buses = network.study.feeder().buses();
    for (int bus = 0; bus < buses.size(); bus++) {
      nodes.replace(buses.get(bus).id(), network.entry(network.node(bus)));
    }
    nodeOf = new int[sites.size()];
    for (int i = 0; i < nodeOf.length; i++) {
      nodeOf[i] = nodes.getOrDefault(sites.get(i).bus(), NO_SUCH_BUS);
      Notes.requireInRange(sites.get(i));
    }
    List<String> unknown = busesAt(NO_SUCH_BUS);
    if (!unknown.isEmpty()) {
      throw Notes.noSuchBuses(network.study.feeder(), unknown);
    }
  }

  /** Whether these sites, which must be in range, are at the same buses in the same order. */
  boolean serves(List<Site> others) {
    others.forEach(Notes::requireInRange);
    List<Site> own = net.study.sites();
    return others.size() == own.size()
        && IntStream.range(0, own.size())
            .allMatch(i -> own.get(i).bus().equals(others.get(i).bus()));
  }

  /** A site's node, which at a source may be its inlet, or -1 where its bus has no supply. */
  public int node(int site) {
    return nodeOf[site];
  }

  /** Adds up one value in MW or Mvar for each site into a per-unit injection for each node. */
  public double[] injection(double[] bySite) {
    double[] byNode = new double[net.nodes];
    for (int site = 0; site < nodeOf.length; site++) {
      if (nodeOf[site] >= 0) {
        byNode[nodeOf[site]] += bySite[site] / net.baseMva;
      }
    }
    return byNode;
  }

  /** Names the sites that cannot do as they state. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(Notes.deadSites(busesAt(Topology.NONE)));
    List<String> offset =
        net.study.sites().stream()
            .filter(site -> site.minMvar() > 0 || site.maxMvar() < 0)
            .map(Site::bus)
            .toList();
    if (!offset.isEmpty()) {
      warnings.add(
          "the reactive range of the PV at bus "
              + Notes.some(offset)
              + " is widened to hold 0, so that it can be idle");
    }
    return warnings;
  }

  private List<String> busesAt(int marker) {
    List<String> buses = new ArrayList<>();
    for (int site = 0; site < nodeOf.length; site++) {
      if (nodeOf[site] == marker) {
        buses.add(net.study.sites().get(site).bus());
      }
    }
    return buses;
  }
}
