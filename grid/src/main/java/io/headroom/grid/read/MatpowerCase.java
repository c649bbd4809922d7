package io.headroom.grid.read;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import io.headroom.grid.file.LongCounts;
import io.headroom.grid.read.matlab.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns the matrices of a MATPOWER case into a feeder, as MATPOWER's power flow takes them. */
public final class MatpowerCase {
  static final int TYPE = 1;
  static final int VM = 7;
  static final int VA = 8;
  static final int ISOLATED = 4;

  private static final List<String> BUS_COLUMNS =
      List.of("bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin".split(" ", -1));
  private static final List<String> BRANCH_COLUMNS =
      List.of("fbus tbus r x b rateA rateB rateC ratio angle status".split(" ", -1));
  private static final List<String> GEN_COLUMNS =
      List.of("bus Pg Qg Qmax Qmin Vg mBase status".split(" ", -1));

  /** The matrices that are read, or whose presence is refused. */
  static final List<String> FIELDS =
      List.of("baseMVA", "bus", "branch", "gen", "dcline", "bus3p", "busdc", "switch", "storage");

  private static final long LARGEST_ID = 1L << 53;

  private final Faults faults = new Faults();
  private final CaseTable bus;
  private final CaseTable branch;
  private final CaseTable gen;
  private final LongCounts rowAfter;
  private final int[] types;

  private MatpowerCase(String name, Map<String, Matrix> fields) {
    for (String field : List.of("baseMVA", "bus", "branch")) {
      if (!fields.containsKey(field)) {
        faults.add(name, "the case has no matrix " + field);
      }
    }
    refuseUnsupported(name, fields);
    Matrix none = new Matrix(0, 0);
    bus = new CaseTable(name, "bus", fields.getOrDefault("bus", none), BUS_COLUMNS, faults);
    branch =
        new CaseTable(name, "branch", fields.getOrDefault("branch", none), BRANCH_COLUMNS, faults);
    gen = new CaseTable(name, "gen", fields.getOrDefault("gen", none), GEN_COLUMNS, faults);
    if (bus.rows() > Limits.BUSES) {
      faults.add(name, "the case has " + Limits.past(Limits.BUSES, "buses"));
    }
    faults.throwIfAny();
    rowAfter = new LongCounts(bus.rows());
    types = new int[bus.rows()];
  }

  /** The feeder of a case's fields. The map is emptied, so that its memory can be freed. */
  public static Feeder toFeeder(String name, Map<String, Matrix> fields) {
    MatpowerCase matpower = new MatpowerCase(name, fields);
    Matrix base = fields.getOrDefault("baseMVA", new Matrix(0, 0));
    fields.clear();
    return matpower.feeder(name, base.isScalar() ? base.get(0, 0) : Double.NaN);
  }

  private Feeder feeder(String name, double baseMva) {
    if (!(baseMva > 1e-12 && baseMva < 1e12)) {
      faults.add(name, "baseMVA must be one number above 0");
    }
    numberBuses();
    MatpowerGenerators generators = new MatpowerGenerators(bus, gen, types);
    for (int row = 0; row < gen.rows(); row++) {
      generators.add(row, busAt(gen, row, 0));
    }
    generators.assignRoles();
    List<Bus> buses = new ArrayList<>(bus.rows());
    for (int row = 0; row < bus.rows(); row++) {
      buses.add(bus(row, generators));
    }
    List<Branch> branches = branches(buses);
    faults.throwIfAny();
    return new Feeder(
        name,
        baseMva,
        buses,
        branches,
        generators.sources,
        generators.regulators,
        List.of(),
        generators.warnings.lines());
  }

  private void refuseUnsupported(String name, Map<String, Matrix> fields) {
    Matrix dc = fields.get("dcline");
    for (int row = 0; dc != null && dc.columns() > 2 && row < dc.rows(); row++) {
      if (dc.get(row, 2) != 0) {
        new CaseTable(name, "dcline", dc, List.of(), faults)
            .fault(row, "a DC line in service is not supported");
      }
    }
    for (String field : FIELDS.subList(FIELDS.indexOf("bus3p"), FIELDS.size())) {
      Matrix other = fields.get(field);
      if (other != null && other.size() > 0) {
        faults.add(name, "the case has a matrix " + field + ", which is not supported");
      }
    }
  }

  private void numberBuses() {
    for (int row = 0; row < bus.rows(); row++) {
      long id = bus.whole(row, 0, 0, LARGEST_ID, "a whole number, 0 or more");
      if (id >= 0 && rowAfter.get(id) > 0) {
        bus.fault(row, "bus " + id + " is already in row " + rowAfter.get(id));
      } else if (id >= 0) {
        rowAfter.add(id, row + 1);
      }
      types[row] = (int) bus.whole(row, TYPE, 1, ISOLATED, "1, 2, 3 or 4");
    }
  }

  /** The position of the bus that a cell names, or -1 after a fault. */
  private int busAt(CaseTable table, int row, int column) {
    double id = table.matrix().get(row, column);
    int position = id == Math.rint(id) ? rowAfter.get((long) id) - 1 : -1;
    if (position < 0) {
      table.fault(row, "there is no bus " + Faults.show(id));
    }
    return position;
  }

  private Bus bus(int row, MatpowerGenerators generators) {
    return new Bus(
        Long.toString((long) bus.matrix().get(row, 0)),
        bus.notNegative(row, 9, false),
        bus.finite(row, 2),
        bus.finite(row, 3),
        generators.fixedMw[row],
        generators.fixedMvar[row],
        bus.finite(row, 4),
        bus.finite(row, 5),
        bus.notNegative(row, 12, false),
        bus.notNegative(row, 11, true),
        false);
  }

  private List<Branch> branches(List<Bus> buses) {
    List<Branch> branches = new ArrayList<>(branch.rows());
    BranchIds ids = new BranchIds(branch.rows());
    for (int row = 0; row < branch.rows(); row++) {
      int from = busAt(branch, row, 0);
      int to = busAt(branch, row, 1);
      boolean closed = branch.whole(row, 10, 0, 1, "1 or 0") == 1;
      if (from < 0 || to < 0) {
        continue;
      }
      String id = ids.next(buses, from, to);
      if (closed && from == to) {
        branch.fault(row, "the branch joins bus " + buses.get(from).id() + " to itself");
      } else if (closed && types[from] != ISOLATED && types[to] != ISOLATED) {
        branches.add(branch(row, id, from, to));
      }
    }
    return branches;
  }

  private Branch branch(int row, String id, int from, int to) {
    double halfB = branch.finite(row, 4) / 2;
    double ratingMva = branch.notNegative(row, 5, true);
    double tap = branch.finite(row, 8);
    if (tap < 0 || (tap > 0 && (tap < 1e-3 || tap > 1e3))) {
      branch.refuse(row, 8, "0 for a line, or a ratio in p.u. such as 1.025");
    }
    return new Branch(
        id,
        new Branch.End(from, 0, halfB, ratingMva),
        new Branch.End(to, 0, halfB, ratingMva),
        branch.finite(row, 2),
        branch.finite(row, 3),
        tap == 0 ? 1 : tap,
        branch.finite(row, 9));
  }
}
