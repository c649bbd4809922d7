package io.headroom.grid.circuit.model;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.Circuit;
import io.headroom.grid.circuit.Lazy;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.PowerFlow;
import io.headroom.grid.circuit.flow.Solution;
import io.headroom.grid.model.Control;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.Notes;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.Operation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A study on the general network: any conductors, loops, sources and load curves. */
public final class CircuitModel implements NetworkModel {
  /** The equations at one set of the controls' positions, and the gauges in them. */
  private record Setting(double[] positions, PowerFlow flow, Lazy<Gauges> gauges) {}

  final Wiring wiring;
  private final Lazy<Function<Equations, Gauges>> gaugesAt;

  // A copy's fields are set before anyone sees it, and never after.
  private Study study;
  private SitePorts sites;
  private Operation operation;
  private Setting setting;
  private Ports loads;
  private Lazy<Bounds> bounds;
  private List<String> aboutControls = List.of();

  /** The flow with no new power, once one has been found. Further flows start from it. */
  private @Nullable Solution idle;

  /** The model of any feeder, with the controls as the input has them. */
  public static CircuitModel of(Study study) {
    Feeder feeder = study.feeder();
    Set<String> closed = feeder.branches().stream().map(Branch::id).collect(Collectors.toSet());
    Circuit circuit =
        feeder.circuit().map(Circuit.class::cast).orElseGet(() -> OneConductor.of(feeder));
    return new CircuitModel(
        study, new Wiring(study, circuit, b -> !b.joinsBuses() || closed.contains(b.id())));
  }

  CircuitModel(Study study, Wiring wiring) {
    this.study = study;
    this.wiring = wiring;
    Lazy<Function<Equations, Gauges>> listed = new Lazy<>(() -> GaugeList.of(study, wiring));
    gaugesAt = listed;
    study.powerLimitsMw().keySet().forEach(study.feeder()::findBranches);
    sites = new SitePorts(wiring, study.sites());
    operation = Operation.AS_GIVEN.withPositions(wiring.positions.given());
    Setting given = setting(operation.positions(), wiring.asGiven, listed);
    setting = given;
    loads = wiring.loads(operation);
    bounds = new Lazy<>(() -> new Bounds(given.gauges.get().list()));
  }

  private CircuitModel(CircuitModel other) {
    wiring = other.wiring;
    gaugesAt = other.gaugesAt;
    study = other.study;
    sites = other.sites;
    operation = other.operation;
    setting = other.setting;
    loads = other.loads;
    bounds = other.bounds;
    aboutControls = other.aboutControls;
    idle = other.idle;
  }

  /** The solver. It is the same object for as long as the controls' positions are the same. */
  public PowerFlow powerFlow() {
    return setting.flow;
  }

  /** The linear part. It is the same object for as long as the controls' positions are the same. */
  public Equations equations() {
    return setting.flow.equations;
  }

  /** The loads and the existing generation, with all factors applied. */
  public Ports loads() {
    return loads;
  }

  /** Where the sites feed in. */
  public SitePorts sites() {
    return sites;
  }

  /** What is limited. */
  public Gauges gauges() {
    return setting.gauges.get();
  }

  /** The limits on that. */
  public Bounds bounds() {
    return bounds.get();
  }

  /** A site at one of the feeder's buses, on those of its phases that have supply there, if any. */
  public Site onSuppliedPhases(Site site) {
    StringBuilder letters = new StringBuilder();
    for (int node : wiring.phases.get().at(wiring.bus(site.bus()))) {
      letters.append(site.phases().contains(Phases.letter(node)) ? Phases.letter(node) : "");
    }
    return letters.isEmpty() ? site : site.withPhases(letters.toString(), site.connection());
  }

  /** The ports of a site at one of the feeder's buses; none unless all its phases have supply. */
  public Ports portsOf(Site site) {
    return Ports.constant(wiring.layout, wiring.connect(site));
  }

  /** These unknowns as a point, whether or not they solve the equations. */
  public CircuitPoint claim(double[] x, double[] pMw, double[] qMvar) {
    Solution linear = setting.flow.linear();
    return new CircuitPoint(
        this, ports(pMw, qMvar), new Solution(x, linear.releasedMvar(), linear.factors()));
  }

  @Override
  public Study study() {
    return study;
  }

  @Override
  public Operation operation() {
    return operation;
  }

  @Override
  public CircuitModel at(Operation other) {
    CircuitModel copy = new CircuitModel(this);
    double[] positions =
        other.positions().length == 0 ? wiring.positions.given() : other.positions();
    copy.operation = other.withPositions(positions);
    if (!Arrays.equals(positions, setting.positions)) {
      copy.setting = setting(positions, wiring.at(positions), gaugesAt);
      copy.aboutControls = List.of();
    }
    copy.loads = wiring.loads(other);
    copy.idle = null;
    return copy;
  }

  @Override
  public CircuitModel withSites(List<Site> others) {
    CircuitModel copy = new CircuitModel(this);
    copy.study = study.withSites(others);
    copy.sites = sites.serves(others) ? sites : new SitePorts(wiring, copy.study.sites());
    return copy;
  }

  @Override
  public CircuitModel easedTo(OperatingPoint point, double marginPu, double marginShare) {
    CircuitModel copy = new CircuitModel(this);
    Bounds eased = bounds().easedTo(((CircuitPoint) point).values(), marginPu, marginShare);
    copy.bounds = new Lazy<>(() -> eased);
    return copy;
  }

  @Override
  public Optional<OperatingPoint> flow(double[] pMw, double[] qMvar) {
    Ports ports = ports(pMw, qMvar);
    return Optional.ofNullable(idle)
        .flatMap(
            start ->
                isIdle(pMw, qMvar)
                    ? Optional.of(start)
                    : setting.flow.solveNear(start, ports, true))
        .or(() -> setting.flow.solve(ports))
        .map(solution -> point(ports, solution, isIdle(pMw, qMvar)));
  }

  @Override
  public Optional<OperatingPoint> flowNear(OperatingPoint near, double[] pMw, double[] qMvar) {
    CircuitPoint from = (CircuitPoint) near;
    if (from.model().wiring != wiring) {
      return flow(pMw, qMvar);
    }
    Ports ports = ports(pMw, qMvar);
    boolean same = Arrays.equals(from.model().setting.positions, setting.positions);
    return setting
        .flow
        .solveNear(from.solution(), ports, same)
        .or(() -> setting.flow.solve(ports))
        .map(solution -> point(ports, solution, isIdle(pMw, qMvar)));
  }

  @Override
  public InputException collapse(double[] pMw, double[] qMvar) {
    PowerFlow.Reach reach = setting.flow.reach(ports(pMw, qMvar));
    Gauges gauges = gauges();
    return reach
        .solution()
        .flatMap(
            last ->
                IntStream.range(0, gauges.voltages())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> gauges.value(i, last.x()))))
        .map(
            weakest ->
                Notes.collapse(wiring.feeder, gauges.list().get(weakest).at(), reach.share()))
        .orElseGet(() -> Notes.noSolution(wiring.feeder));
  }

  @Override
  public List<Control> controls() {
    return wiring.positions.controls();
  }

  @Override
  public boolean supplies(int site) {
    return sites.start[site] < sites.start[site + 1];
  }

  @Override
  public void requireUsableBands() {
    Notes.requireUsableBands(study, wiring.layout.tree::supplies);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = Notes.warnings(study, wiring.layout.tree::supplies);
    warnings.addAll(sites.warnings());
    warnings.addAll(aboutControls);
    return warnings;
  }

  @Override
  public void digest(Digest out) {
    CircuitDigest.add(this, out);
  }

  CircuitModel warning(String about) {
    CircuitModel copy = new CircuitModel(this);
    copy.aboutControls = List.of(wiring.feeder.name() + ": " + about);
    return copy;
  }

  private static Setting setting(
      double[] positions, PowerFlow flow, Lazy<Function<Equations, Gauges>> gaugesAt) {
    return new Setting(positions, flow, new Lazy<>(() -> gaugesAt.get().apply(flow.equations)));
  }

  private Ports ports(double[] pMw, double[] qMvar) {
    return loads.and(sites.feeding(pMw, qMvar));
  }

  private static boolean isIdle(double[] pMw, double[] qMvar) {
    return Arrays.stream(pMw).allMatch(mw -> mw == 0)
        && Arrays.stream(qMvar).allMatch(mvar -> mvar == 0);
  }

  private OperatingPoint point(Ports ports, Solution solution, boolean isIdle) {
    CircuitModel copy = this;
    if (isIdle) {
      copy = new CircuitModel(this);
      copy.idle = solution;
    }
    return new CircuitPoint(copy, ports, solution);
  }
}
