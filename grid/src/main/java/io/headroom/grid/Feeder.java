package io.headroom.grid;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A network as its file states it. It may still hold loops or buses with no supply; those are found
 * when a study uses it.
 *
 * @param name what messages call it: the file's name as the user gave it
 * @param baseMva the power base of the per-unit values
 * @param buses the buses in service
 * @param branches the branches that are closed and in service
 * @param sources the buses with a fixed voltage, at least one
 * @param regulators the generators that hold a voltage, at most one for a bus
 * @param sites PV sites that the file itself declares
 * @param warnings what the reader found doubtful but could use
 */
public record Feeder(
    String name,
    double baseMva,
    List<Bus> buses,
    List<Branch> branches,
    List<Source> sources,
    List<Regulator> regulators,
    List<Site> sites,
    List<String> warnings) {

  /** Copies the lists. */
  public Feeder {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    sources = List.copyOf(sources);
    regulators = List.copyOf(regulators);
    sites = List.copyOf(sites);
    warnings = List.copyOf(warnings);
  }

  /** A feeder with no regulators and no sites of its own. */
  public static Feeder of(
      String name, double baseMva, List<Bus> buses, List<Branch> branches, List<Source> sources) {
    return new Feeder(name, baseMva, buses, branches, sources, List.of(), List.of(), List.of());
  }

  /**
   * The positions of the branches with this identifier or, failing that, between the two buses
   * named as {@code FROM-TO}, in either order.
   *
   * @throws InputException where there is none
   */
  public List<Integer> findBranches(String branch) {
    List<Integer> found =
        IntStream.range(0, branches.size())
            .filter(i -> branches.get(i).id().equals(branch))
            .boxed()
            .toList();
    if (found.isEmpty()) {
      found =
          IntStream.range(0, branches.size())
              .filter(i -> joins(branches.get(i), branch))
              .boxed()
              .toList();
    }
    if (found.isEmpty()) {
      throw new InputException(
          "%s has no closed branch %s; name a branch as the results do, or by its buses as FROM-TO"
              .formatted(name, branch));
    }
    return found;
  }

  /** The same feeder without these branches, named as for {@link #findBranches}. */
  public Feeder withOpen(Collection<String> open) {
    Set<Integer> gone = new HashSet<>();
    open.forEach(branch -> gone.addAll(findBranches(branch)));
    List<Branch> closed =
        IntStream.range(0, branches.size())
            .filter(i -> !gone.contains(i))
            .mapToObj(branches::get)
            .toList();
    return new Feeder(name, baseMva, buses, closed, sources, regulators, sites, warnings);
  }

  private boolean joins(Branch branch, String ends) {
    String from = buses.get(branch.from().bus()).id();
    String to = buses.get(branch.to().bus()).id();
    return ends.equals(from + "-" + to) || ends.equals(to + "-" + from);
  }
}
