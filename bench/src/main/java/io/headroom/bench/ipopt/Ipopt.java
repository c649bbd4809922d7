package io.headroom.bench.ipopt;

import com.sun.jna.Pointer;
import io.headroom.bench.ipopt.Model.Range;
import io.headroom.bench.timing.Samples;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.grid.tree.Network;
import java.util.Map;
import java.util.function.Supplier;

/** Solves studies with the IPOPT of scripts/setup-ipopt. */
public final class Ipopt {
  /**
   * One solve.
   *
   * @param status IPOPT's return code
   * @param seconds IPOPT's own time, as if the model's functions and derivatives cost nothing
   * @param callbackSeconds what those did cost in Java, which is not in {@code seconds}
   */
  public record Answer(int status, double objectiveMw, double seconds, double callbackSeconds) {
    /** Whether IPOPT reached its tolerance, or the looser one that it calls acceptable. */
    public boolean solved() {
      return status == 0 || status == 1;
    }
  }

  /** IPOPT's default is to relax bounds, which would let it past the limits. */
  private static final Map<String, Object> OPTIONS =
      Map.of(
          "print_level",
          0,
          "sb",
          "yes",
          "tol",
          1e-6,
          "max_cpu_time",
          600.0,
          "mu_strategy",
          "adaptive",
          "bound_relax_factor",
          0.0);

  private final Library library = new Library();
  private final String version = library.version();
  private final double crossingSeconds =
      Samples.median(Samples.take(31, 0, Callbacks::crossingSeconds));

  /**
   * Loads the library.
   *
   * @throws io.headroom.result.UnavailableException where it is not installed
   */
  public Ipopt() {}

  /** Which IPOPT this is and how it is timed, in a sentence to print beside its figures. */
  public String description() {
    return "The peer is IPOPT %s. Its times leave out the callbacks into Java, so it pays nothing for its functions and derivatives."
        .formatted(version);
  }

  /** Builds the model of a study, off the clock. Each call then solves it from a flat start. */
  public Supplier<Answer> prepare(Study study) {
    if (study.fair()) {
      throw new InputException("the IPOPT model has no --fair; give a --min-share instead");
    }
    ConeProgram program = new ConeProgram(study);
    Model model = new Model(program);
    return () -> solve(program, model);
  }

  private Answer solve(ConeProgram program, Model model) {
    Callbacks callbacks = new Callbacks(model, program.objective().linear());
    Object[] definition = {
      model.low.length,
      model.low,
      model.high,
      model.ranges.size(),
      model.ranges.stream().mapToDouble(Range::low).toArray(),
      model.ranges.stream().mapToDouble(Range::high).toArray(),
      callbacks.jacobianEntries(),
      callbacks.hessianEntries(),
      0,
      callbacks.objective,
      callbacks.rows,
      callbacks.gradient,
      callbacks.jacobian,
      callbacks.hessian
    };
    Pointer problem = library.function("CreateIpoptProblem").invokePointer(definition);
    if (problem == null) {
      throw new InputException(
          "IPOPT refuses the model of " + program.network.study.feeder().name());
    }
    try {
      OPTIONS.forEach((key, value) -> library.option(problem, key, value));
      double[] cost = new double[1];
      Object[] arguments = {problem, model.flatStart(), null, cost, null, null, null, null};
      long start = System.nanoTime();
      int status = library.function("IpoptSolve").invokeInt(arguments);
      double seconds = (System.nanoTime() - start) / 1e9;
      double inJava = callbacks.seconds(crossingSeconds);
      double objectiveMw = fixedMw(program) - cost[0] * program.network.baseMva;
      return new Answer(status, objectiveMw, seconds - inJava, inJava);
    } finally {
      library.function("FreeIpoptProblem").invokeVoid(new Object[] {problem});
    }
  }

  /** The part of the objective that no variable holds: sites and shunt losses at the sources. */
  private static double fixedMw(ConeProgram program) {
    Network net = program.network;
    double sum = 0;
    for (int site = 0; site < net.study.sites().size(); site++) {
      sum += program.sites.node(site) >= net.size ? net.study.sites().get(site).capacityMw() : 0;
    }
    for (int node = net.size; node < net.nodes; node++) {
      sum -= net.study.lossWeight() * net.lossG[node] * net.heldV[node] * net.baseMva;
    }
    return sum;
  }
}
