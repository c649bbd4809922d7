package io.headroom.grid.read;

import static java.util.stream.Collectors.toMap;

import io.headroom.grid.BranchFlow;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import java.util.List;
import java.util.Map;

/** A feeder's power flow with no PV, by identifier. */
record Flows(FlowResult result, Map<String, BusFlow> buses, Map<String, BranchFlow> branches) {
  static Flows of(Feeder feeder) {
    NetworkModel model = Models.of(Study.of(feeder, List.of()));
    double[] none = new double[0];
    FlowResult result = model.idleFlow().orElseThrow(() -> model.collapse(none, none)).report();
    return new Flows(
        result,
        result.buses().stream().collect(toMap(BusFlow::bus, bus -> bus)),
        result.branches().stream().collect(toMap(BranchFlow::branch, branch -> branch)));
  }

  double vmPu(Object bus) {
    return buses.get(bus.toString()).vmPu();
  }

  double loading(String branch) {
    return branches.get(branch).loading().orElseThrow();
  }

  String warnings() {
    return String.join("\n", result.warnings());
  }

  /** The voltage of a load behind one impedance from 1 p.u., from its quadratic in |U|². */
  static double behind(double r, double x, double p, double q) {
    double half = 0.5 - r * p - x * q;
    return Math.sqrt(half + Math.sqrt(half * half - (r * r + x * x) * (p * p + q * q)));
  }
}
