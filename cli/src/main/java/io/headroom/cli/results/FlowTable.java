package io.headroom.cli.results;

import io.headroom.cli.output.Columns;
import io.headroom.cli.output.Report;
import io.headroom.grid.BranchFlow;
import io.headroom.grid.BusFlow;
import io.headroom.grid.Feeder;
import io.headroom.grid.FlowResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * A power flow as rows: one for each bus, with the branch that feeds it, and one for each branch.
 */
public final class FlowTable {
  private static final Comparator<BranchFlow> BY_LOADING =
      Comparator.<BranchFlow>comparingDouble(branch -> branch.loading().orElse(0))
          .thenComparingDouble(BranchFlow::currentMva);

  private static final Columns<BranchFlow> BRANCH =
      new Columns<BranchFlow>()
          .add("branch", BranchFlow::branch)
          .add("from", BranchFlow::from)
          .add("to", BranchFlow::to)
          .add("p_from_mw", BranchFlow::pFromMw)
          .add("q_from_mvar", BranchFlow::qFromMvar)
          .add("p_to_mw", BranchFlow::pToMw)
          .add("q_to_mvar", BranchFlow::qToMvar)
          .add("loss_mw", BranchFlow::lossMw)
          .add("current_mva", BranchFlow::currentMva)
          .add("loading", BranchFlow::loading);

  private FlowTable() {}

  /** The columns of a bus. Of parallel branches they show the most loaded. */
  public static Columns<BusFlow> columns(Feeder feeder, FlowResult flow) {
    Map<List<String>, BranchFlow> between = new HashMap<>();
    for (BranchFlow branch : flow.branches()) {
      between.merge(List.of(branch.from(), branch.to()), branch, BinaryOperator.maxBy(BY_LOADING));
      between.merge(List.of(branch.to(), branch.from()), branch, BinaryOperator.maxBy(BY_LOADING));
    }
    Function<BusFlow, Optional<BranchFlow>> feed =
        bus -> bus.upstream().map(up -> between.get(List.of(bus.bus(), up)));
    BusBook book = new BusBook(feeder);
    Columns<BusFlow> columns =
        new Columns<BusFlow>()
            .add("bus", BusFlow::bus)
            .add("vm_pu", BusFlow::vmPu)
            .add("va_degree", BusFlow::vaDegree)
            .add("vmin_pu", GridJson::vminPu)
            .add("vmax_pu", BusFlow::vmaxPu)
            .add("upstream", BusFlow::upstream)
            .add("branch", bus -> feed.apply(bus).map(BranchFlow::branch))
            .add("current_mva", bus -> feed.apply(bus).map(BranchFlow::currentMva))
            .add("loading", bus -> feed.apply(bus).map(BranchFlow::loading))
            .addIf(book.named(), "name", bus -> book.name(bus.bus()));
    for (int node = 1; node <= 3 && feeder.circuit().isPresent(); node++) {
      int number = node;
      Function<BusFlow, Optional<BusFlow.Node>> own =
          bus -> bus.nodes().stream().filter(one -> one.node() == number).findAny();
      columns.add(
          "vm_" + GridSummary.phase(node) + "_pu", bus -> own.apply(bus).map(BusFlow.Node::vmPu));
      columns.add(
          "va_" + GridSummary.phase(node) + "_degree",
          bus -> own.apply(bus).map(BusFlow.Node::vaDegree));
    }
    return columns;
  }

  /** Each bus with its row, which the caller may add to, and each branch. */
  public static Report.Features features(Feeder feeder, FlowResult flow) {
    Columns<BusFlow> columns = columns(feeder, flow);
    Map<String, Map<String, Object>> buses = new LinkedHashMap<>();
    flow.buses().forEach(bus -> buses.put(bus.bus(), columns.row(bus)));
    return new Report.Features(buses, flow.branches().stream().map(BRANCH::row).toList());
  }

  static Map<String, Object> row(BranchFlow branch) {
    return BRANCH.row(branch);
  }
}
