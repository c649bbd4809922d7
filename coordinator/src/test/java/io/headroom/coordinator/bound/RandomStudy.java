package io.headroom.coordinator.bound;

import io.headroom.config.Settings;
import io.headroom.config.SolverSettings;
import io.headroom.coordinator.balanced.BalancedFormulation;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.coordinator.formulation.Formulation;
import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.Regulator;
import io.headroom.grid.Site;
import io.headroom.grid.Source;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small study that may have any feature of the balanced model, and its power flows. */
final class RandomStudy {
  private static final SolverSettings SETTINGS = Settings.defaults().solver();

  final Random random;
  final ConeProgram program;
  final Formulation formulation;

  RandomStudy(long seed, int mostBuses, int mostSites) {
    random = new Random(new Random(seed).nextLong());
    Study study = study(feeder(random.nextInt(3, mostBuses + 1)), random.nextInt(1, mostSites + 1));
    Network network = new Network(study);
    if (oneIn(4) && network.idleFlow().isPresent()) {
      network = (Network) Models.of(study.withExistingViolationsHeld(true));
    }
    program = new ConeProgram(network);
    formulation = new BalancedFormulation(network, SETTINGS, Deadline.NEVER);
  }

  /**
   * Those of this many tries that keep the limits. After a try that breaks them comes the last
   * dispatch on the way to it that the gate accepts, which uses up a tolerance.
   */
  List<Candidate> dispatches(int tries) {
    List<Candidate> kept = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      double[] x = new double[program.variables()];
      double size = oneIn(2) ? 1 : random.nextDouble();
      for (int u = 0; u < program.units.size(); u++) {
        ConeProgram.Unit unit = program.units.get(u);
        x[program.unitAt(u)] = size * unit.pMax() * random.nextDouble(-0.2, 1.2);
        x[program.unitAt(u) + 1] = unit.tangent() * x[program.unitAt(u)] * random.nextDouble(-2, 2);
      }
      Candidate tried = Candidate.of(formulation, x);
      if (tried.keepsLimits()) {
        kept.add(tried);
      } else if (!kept.isEmpty()) {
        kept.add(edge(kept.get(random.nextInt(kept.size())), x));
      }
    }
    return kept;
  }

  double[] variables(Candidate dispatch) {
    State state = (State) dispatch.flow().orElseThrow();
    return program.variables(state, dispatch.pMw(), dispatch.qMvar());
  }

  private Candidate edge(Candidate inside, double[] outside) {
    double[] from = variables(inside);
    Candidate last = inside;
    double way = 0;
    for (double stride = 0.5; stride > 1e-8; stride /= 2) {
      double[] x = from.clone();
      for (int j = program.unitAt(0); j < x.length; j++) {
        x[j] += (way + stride) * (outside[j] - from[j]);
      }
      Candidate further = Candidate.of(formulation, x);
      if (further.keepsLimits()) {
        last = further;
        way += stride;
      }
    }
    return last;
  }

  private Study study(Feeder feeder, int count) {
    List<Site> sites = new ArrayList<>();
    double largest = oneIn(8) ? 0.02 : oneIn(4) ? 20 : 4;
    while (sites.size() < count) {
      String bus = feeder.buses().get(random.nextInt(feeder.buses().size())).id();
      Site site = Site.at(bus, largest * random.nextDouble(0.05, 1));
      site = oneIn(6) ? site.withMinShare(oneIn(5) ? 1 : random.nextDouble(0.3)) : site;
      sites.add(oneIn(4) ? site.withReactiveRange(-rarely(2, 0.5), rarely(2, 0.5)) : site);
    }
    Study study = Study.of(feeder, sites);
    study = oneIn(2) ? study.withPowerFactor(random.nextDouble(0.8, 1)) : study;
    study = oneIn(8) ? study.withPowerLimit(random.nextDouble(1, 4)) : study;
    return oneIn(2)
        ? study
        : study.withLossWeight(oneIn(3) ? 0 : random.nextDouble(oneIn(3) ? 30 : 2));
  }

  private Feeder feeder(int size) {
    double baseMva = oneIn(2) ? 1 : 100;
    int roots = oneIn(5) ? 2 : 1;
    double xOverR = Math.exp(random.nextDouble(-1.5, 2));
    double loadMw = rarely(1, 3) / size;
    boolean open = oneIn(8);
    boolean rated = oneIn(2);
    List<Bus> buses = new ArrayList<>();
    List<Source> sources = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Regulator> regulators = new ArrayList<>();
    for (int bus = 0; bus < size; bus++) {
      buses.add(bus("n" + bus, loadMw, open || oneIn(12)));
      if (bus < roots) {
        sources.add(source(bus));
      } else {
        boolean holds = oneIn(25);
        double r = baseMva * random.nextDouble(0.001, 0.02);
        double x = r * xOverR * random.nextDouble(0.5, 1.5) + (holds ? 0.03 * baseMva : 0);
        int kind = holds ? -1 : random.nextInt(30);
        int parent = oneIn(2) ? bus - 1 : random.nextInt(bus);
        // A switch, a series capacitor, a leg of a transformer's star, a reactor, or a line.
        r *= kind == 0 || kind == 3 ? 0 : kind == 2 ? -0.3 : 1;
        x *= kind == 0 ? 0 : kind == 1 ? -0.5 : 1;
        for (int copy = kind == 4 ? 0 : 1; copy < 2; copy++) {
          branches.add(branch("l" + branches.size(), parent, bus, r, x, baseMva, rated));
        }
        if (holds) {
          double mvar = oneIn(2) ? Double.POSITIVE_INFINITY : random.nextDouble(0.3, 3);
          regulators.add(new Regulator(bus, random.nextDouble(0.99, 1.02), -mvar, mvar));
        }
      }
    }
    return new Feeder("drawn", baseMva, buses, branches, sources, regulators, List.of(), List.of());
  }

  private Bus bus(String id, double loadMw, boolean open) {
    return new Bus(
        id,
        0,
        rarely(1, loadMw),
        loadMw * random.nextDouble(-0.1, 0.5),
        rarely(10, 1.5),
        0,
        rarely(8, 0.1),
        rarely(8, 0.5) - rarely(12, 0.2),
        open ? 0 : random.nextDouble(0.9, 0.98),
        open ? Double.POSITIVE_INFINITY : random.nextDouble(1.03, 1.1),
        false);
  }

  private Source source(int bus) {
    double vmPu = random.nextDouble(0.99, 1.04);
    double mvar = oneIn(2) ? Double.POSITIVE_INFINITY : random.nextDouble(0.3, 2);
    return oneIn(5)
        ? new Source(bus, vmPu, 0, -rarely(2, 3), random.nextDouble(1, 5), -mvar, mvar)
        : new Source(bus, vmPu, 0);
  }

  private Branch branch(
      String id, int parent, int bus, double r, double x, double baseMva, boolean rated) {
    double mva = rated && !oneIn(4) ? random.nextDouble(0.5, 5) : 0;
    double iron = rarely(8, 0.02) / baseMva;
    double charging = rarely(4, 0.05) / baseMva;
    List<Branch.End> ends =
        List.of(new Branch.End(parent, iron, charging, mva), new Branch.End(bus, 0, charging, mva));
    int from = random.nextInt(2);
    double tap = oneIn(8) ? random.nextDouble(0.97, 1.03) : 1;
    return new Branch(id, ends.get(from), ends.get(1 - from), r, x, tap, 0);
  }

  private double rarely(int times, double most) {
    return oneIn(times) ? random.nextDouble(most) : 0;
  }

  private boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }
}
