package io.headroom.engine;

import io.headroom.engine.map.Watched;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.Bus;
import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.Study;
import io.headroom.grid.model.OperatingPoint;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;

/** Works out how far limits must give for a connection. */
final class Easings {
  private Easings() {}

  /** From the power flows without and with the connection. */
  static Connection.Easing between(OperatingPoint start, OperatingPoint end, Watched watched) {
    FlowResult before = start.report();
    FlowResult after = end.report();
    Study study = start.model().study();
    double changePu = 0;
    double reverseMw = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < after.buses().size(); i++) {
      BusFlow bus = after.buses().get(i);
      changePu = Math.max(changePu, change(before.buses().get(i), bus));
      if (bus.upstream().isEmpty()) {
        double mw = exportMw(study, after, bus);
        reverseMw = mw > exportMw(study, before, bus) ? Math.max(reverseMw, mw) : reverseMw;
      }
    }
    return together(
        List.of(
            new Connection.Easing(
                after.violations(),
                over(changePu, watched.voltageChangePu()),
                over(reverseMw, watched.reverseFlowMw()))));
  }

  /** The easing that covers all of these. */
  static Connection.Easing together(List<Connection.Easing> each) {
    Map<List<Object>, Limit> worst = new LinkedHashMap<>();
    for (Limit limit : each.stream().flatMap(easing -> easing.limits().stream()).toList()) {
      boolean band =
          limit.kind() == Limit.Kind.VOLTAGE_MAX || limit.kind() == Limit.Kind.VOLTAGE_MIN;
      worst.merge(
          List.of(limit.kind(), band ? "" : limit.at()),
          limit,
          BinaryOperator.maxBy(
              Comparator.comparingDouble(one -> Math.abs(one.value() - one.limit()))));
    }
    return new Connection.Easing(
        List.copyOf(worst.values()),
        each.stream().flatMapToDouble(easing -> easing.voltageChangePu().stream()).max(),
        each.stream().flatMapToDouble(easing -> easing.reverseFlowMw().stream()).max());
  }

  private static double change(BusFlow before, BusFlow after) {
    double most = Math.abs(after.vmPu() - before.vmPu());
    for (int i = 0; i < after.nodes().size(); i++) {
      if (after.nodes().get(i).node() <= 3) {
        most = Math.max(most, Math.abs(after.nodes().get(i).vmPu() - before.nodes().get(i).vmPu()));
      }
    }
    return most;
  }

  /** A power flow gives the sources' sum, so one of several is added up from its bus. */
  private static double exportMw(Study study, FlowResult flow, BusFlow source) {
    if (study.feeder().sources().size() <= 1) {
      return -flow.importMw();
    }
    Bus bus =
        study.feeder().buses().stream()
            .filter(one -> one.id().equals(source.bus()))
            .findAny()
            .orElseThrow();
    double mw =
        bus.generationMw()
            - bus.loadMw() * study.loadScale()
            - bus.shuntMw() * source.vmPu() * source.vmPu();
    for (BranchFlow branch : flow.branches()) {
      mw -=
          (branch.from().equals(bus.id()) ? branch.pFromMw() : 0)
              + (branch.to().equals(bus.id()) ? branch.pToMw() : 0);
    }
    return mw;
  }

  private static OptionalDouble over(double value, double limit) {
    return value > limit ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
