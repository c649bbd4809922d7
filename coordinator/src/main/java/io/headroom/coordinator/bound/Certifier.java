package io.headroom.coordinator.bound;

import io.headroom.coordinator.cone.Claims;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.coordinator.formulation.Candidate;
import io.headroom.coordinator.formulation.Certificate;
import io.headroom.coordinator.formulation.Deadline;
import io.headroom.grid.tree.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.WeakHashMap;

/** Bounds what any dispatch can gain over a verified one. It serves one call, on one thread. */
public final class Certifier {
  /** The gap that one solve aims at. The gate's tolerances alone are often worth as much. */
  private static final double FIRST_GAP = 2e-5;

  /** Branching toward a smaller gap would mostly chase those tolerances. */
  private static final double FINEST_GAP = 5e-5;

  /** The searches aim this far inside the gap that was asked for. */
  private static final double AIM = 0.95;

  /** A margin is at least this many times what the tolerances are worth. */
  private static final double CLEAR = 1.2;

  private final ConeProgram program;
  private final Certificate.Progress progress;
  private final WidenedLimits limits;
  private final Effort effort;
  private final List<Tightening> parts = new ArrayList<>();

  /** The optima that a power flow has judged. */
  private final Set<double[]> tried = Collections.newSetFromMap(new WeakHashMap<>());

  /** What sites and shunts at the sources add to the objective. */
  private final double fixedMw;

  private Candidate best;
  private double[] x;
  private double provenMw = Double.POSITIVE_INFINITY;

  private Certifier(
      ConeProgram program, Candidate start, Deadline deadline, Certificate.Progress progress) {
    this.program = program;
    this.progress = progress;
    limits = new WidenedLimits(program);
    effort = new Effort(deadline, this::report);
    best = start;
    x = variables(start);
    double[] none = new double[x.length];
    fixedMw =
        Claims.pvMw(program, none)
            - program.network.study.lossWeight() * Claims.lossMw(program, none);
  }

  /**
   * The bound from one convex solve or, with a percentage, from as many as bring the gap down to it
   * before the deadline.
   *
   * @param start a dispatch that keeps the limits
   */
  public static Certificate certify(
      ConeProgram program,
      Candidate start,
      OptionalDouble percent,
      Deadline deadline,
      Certificate.Progress progress) {
    Certifier certifier = new Certifier(program, start, deadline, progress);
    if (percent.isPresent()) {
      certifier.tighten(Math.max(FINEST_GAP, percent.getAsDouble() / 100));
    } else {
      certifier.begin();
    }
    Candidate best = certifier.best;
    return new Certificate(
        certifier.boundMw(),
        best.objectiveMw() > start.objectiveMw() ? Optional.of(best) : Optional.empty());
  }

  /** Sources hold their voltage, so each subtree below one is a problem of its own. */
  private void begin() {

    Subtree.Whole whole = new Subtree.Whole(program.tree, limits.rowTolerance, gain(program));
    double perFlow = FIRST_GAP * Math.abs(best.objectiveMw()) / baseMva() / program.scales.total;
    parts.clear();
    for (int k = 0; k < program.tree.size; k = whole.end[k]) {
      Subtree part = whole.belowSource(k);
      double[] own = part.own(x, program.tree);
      double margin = perFlow * program.scales.flow[k];
      BranchAndBound search =
          new BranchAndBound(part, limits.box(part), part.value(own), margin, effort);
      parts.add(new Tightening(search, own, effort));
    }
  }

  private void tighten(double gap) {
    double startMw;
    do {
      startMw = best.objectiveMw();
      begin();
      share(AIM * gap * Math.abs(startMw) / baseMva());
      effort.report();
      for (int i = 0; i < parts.size() && !within(gap) && !effort.isOver(); i++) {
        parts.get(i).search.branch(0);
        spareTolerances(parts.get(i).search);
      }
      do {
        effort.report();
      } while (!outgrown(startMw) && advance(gap));
      provenMw = boundMw();
    } while (outgrown(startMw) && !within(gap) && !effort.isOver());
  }

  /** No bound falls below what the gate's tolerances allow, so the floor must be clear of that. */
  private void spareTolerances(BranchAndBound search) {
    if (search.isOpen()) {
      Subtree part = search.part;
      double[] start = search.optimum().orElseGet(() -> part.own(x, program.tree));
      LocalPoint.near(limits.widened(part), start, effort.deadline)
          .filter(
              tolerated ->
                  CLEAR * (part.value(tolerated.x()) - part.value(start)) > search.margin())
          .ifPresent(
              tolerated -> {
                search.seekFrom(tolerated.x());
                double exact = part.value(search.optimum().orElse(start));
                search.allow(CLEAR * (part.value(tolerated.x()) - exact));
              });
    }
  }

  /** Whether a better dispatch has made the margins too wide, or needlessly narrow. */
  private boolean outgrown(double startMw) {
    double size = Math.abs(best.objectiveMw());
    return size < AIM * Math.abs(startMw) || AIM * size > Math.abs(startMw);
  }

  /** Each subtree keeps the margin that it has, and shares the rest by the gap that it has left. */
  private void share(double allowed) {
    double spare = allowed;
    double left = 0;
    for (Tightening part : parts) {
      spare -= part.search.margin();
      left += part.search.bound() - part.search.floor();
    }
    for (int i = 0; i < parts.size() && left > spare; i++) {
      BranchAndBound search = parts.get(i).search;
      search.allow(search.margin() + spare * (search.bound() - search.floor()) / left);
    }
  }

  /** False where no subtree has anything left to do. */
  private boolean advance(double gap) {
    boolean any = false;
    for (Tightening part : parts) {
      if (part.search.isOpen() && !within(gap) && !effort.isOver()) {
        part.advance();
        any = true;
      }
    }
    return any;
  }

  private boolean within(double gap) {
    return boundMw() - best.objectiveMw() <= gap * Math.abs(best.objectiveMw());
  }

  private double boundMw() {
    double sum = 0;
    for (Tightening part : parts) {
      sum += part.search.bound();
    }
    return Math.max(best.objectiveMw(), Math.min(provenMw, fixedMw + sum * baseMva()));
  }

  private void report() {
    for (Tightening part : parts) {
      part.search.optimum().filter(tried::add).ifPresent(found -> verify(part.search.part, found));
    }
    progress.reached(best.objectiveMw(), boundMw(), effort.solves());
  }

  /** The equations also have solutions beyond voltage collapse, so a power flow decides. */
  private void verify(Subtree part, double[] optimum) {
    double[] all = x.clone();
    part.writeBack(optimum, all, program.tree);
    Candidate rounded = Candidate.rounded(best.formulation(), all);
    Candidate plain = Candidate.of(best.formulation(), all);
    double lostMw = plain.objectiveMw() - rounded.objectiveMw();
    Candidate found =
        best.toward(lostMw > FIRST_GAP * Math.abs(plain.objectiveMw()) ? plain : rounded);
    if (found.objectiveMw() > best.objectiveMw()) {
      best = found;
      x = variables(found);
    }
  }

  /** The study's objective, as a maximum. */
  static double[] gain(ConeProgram program) {
    double[] gain = program.objective().linear().clone();
    for (int j = 0; j < gain.length; j++) {
      gain[j] = -gain[j];
    }
    return gain;
  }

  private double[] variables(Candidate dispatch) {
    return program.variables(
        (State) dispatch.flow().orElseThrow(), dispatch.pMw(), dispatch.qMvar());
  }

  private double baseMva() {
    return program.network.baseMva;
  }
}
