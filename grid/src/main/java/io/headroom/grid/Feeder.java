package io.headroom.grid;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A network as its file states it. It may hold loops, and buses with no supply.
 *
 * @param name what messages call it: the file's name as the user gave it
 * @param baseMva the power base of the per-unit values
 * @param buses the buses in service
 * @param branches the branches that are closed and in service
 * @param sources the buses with a fixed voltage, at least one
 * @param regulators the generators that hold a voltage, at most one for a bus
 * @param sites PV sites that the file itself declares
 * @param warnings what the reader found doubtful but could use
 * @param devices the single loads, generators and storage units, where the input tells them apart
 * @param shapes the profiles that the file itself holds, which may be read from it on first use
 * @param tapChangers the controllers of balanced transformers
 * @param circuit the conductors of an unbalanced network. They decide its power flow; its buses,
 *     branches and devices then only name and place things
 */
public record Feeder(
    String name,
    double baseMva,
    List<Bus> buses,
    List<Branch> branches,
    List<Source> sources,
    List<Regulator> regulators,
    List<Site> sites,
    List<String> warnings,
    List<Device> devices,
    List<Shape> shapes,
    List<TapChanger> tapChangers,
    Optional<Circuit> circuit) {

  /** An unbalanced network's conductors, as a reader made them. Programs only pass them on. */
  public interface Circuit {}

  /**
   * Copies the lists.
   *
   * @throws InputException where identifiers repeat, a position is not a bus's, or a figure cannot
   *     be
   */
  public Feeder {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    sources = List.copyOf(sources);
    regulators = List.copyOf(regulators);
    sites = List.copyOf(sites);
    warnings = List.copyOf(warnings);
    devices = List.copyOf(devices);
    shapes = shapes instanceof Shape.Deferred ? shapes : List.copyOf(shapes);
    tapChangers = List.copyOf(tapChangers);
    new FeederCheck(name, buses)
        .require(baseMva, branches, sources, regulators, devices, tapChangers);
  }

  /** A balanced feeder whose loads and generation are known by bus alone. */
  public Feeder(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Source> sources,
      List<Regulator> regulators,
      List<Site> sites,
      List<String> warnings) {
    this(
        name,
        baseMva,
        buses,
        branches,
        sources,
        regulators,
        sites,
        warnings,
        List.of(),
        List.of(),
        List.of(),
        Optional.empty());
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
            .filter(i -> isOrWinds(branches.get(i).id(), branch))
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

  /**
   * The identifier of the bus that a user means: by its identifier or its name, exactly or else in
   * any letter case, or as "18.0" for 18.
   *
   * @throws InputException where no bus fits, or several do
   */
  public String findBus(String idOrName) {
    return Inputs.FORMATS.bus(this, idOrName);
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
    return new Feeder(
        name,
        baseMva,
        buses,
        closed,
        sources,
        regulators,
        sites,
        warnings,
        devices,
        shapes,
        tapChangers,
        circuit);
  }

  /** A transformer such as trafo3w:0 stands for its windings, such as trafo3w:0:hv. */
  private static boolean isOrWinds(String id, String name) {
    return id.equals(name) || (name.startsWith("trafo3w:") && id.startsWith(name + ":"));
  }

  private boolean joins(Branch branch, String ends) {
    String from = buses.get(branch.from().bus()).id();
    String to = buses.get(branch.to().bus()).id();
    return ends.equals(from + "-" + to) || ends.equals(to + "-" + from);
  }
}
