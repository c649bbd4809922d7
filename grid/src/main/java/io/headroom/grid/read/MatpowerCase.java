package io.headroom.grid.read;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Limits;
import io.headroom.grid.file.LongCounts;
import io.headroom.grid.file.SolarMarks;
import io.headroom.grid.read.matlab.CaseFields;
import io.headroom.grid.read.matlab.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the matrices of a MATPOWER case into a feeder, as MATPOWER's power flow takes them. */
final class MatpowerCase {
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

  /** Elements of MATPOWER's extensions and of pandapower's to_mpc, whose presence is refused. */
  private static final List<String> UNSUPPORTED =
      List.of("bus3p", "busdc", "switch", "storage", "bus_dc", "svc", "tcsc", "ssc", "vsc");

  /** The matrices that are looked at. */
  static final List<String> FIELDS =
      Stream.of(
              List.of("baseMVA", "bus", "branch", "gen", "dcline"),
              UNSUPPORTED,
              BranchExtras.FIELDS)
          .flatMap(List::stream)
          .toList();

  private static final long LARGEST_ID = 1L << 53;

  private final Faults faults = new Faults();
  private final CaseTable bus;
  private final CaseTable branch;
  private final CaseTable gen;
  private final BranchExtras extras;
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
    extras = new BranchExtras(name, fields, branch.rows(), faults);
    faults.throwIfAny();
    rowAfter = new LongCounts(bus.rows());
    types = new int[bus.rows()];
  }

  /** The feeder of a case's fields. The map is emptied, so that its memory can be freed. */
  static Feeder toFeeder(String name, CaseFields given) {
    Map<String, Matrix> fields = given.matrices();
    MatpowerCase matpower = new MatpowerCase(name, fields);
    Matrix base = fields.getOrDefault("baseMVA", new Matrix(0, 0));
    fields.clear();
    return matpower.feeder(name, base.isScalar() ? base.get(0, 0) : Double.NaN, given.texts());
  }

  private Feeder feeder(String name, double baseMva, Map<String, List<String>> texts) {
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
    List<String> names = texts.getOrDefault("bus_name", List.of());
    boolean named = names.size() == bus.rows();
    if (!named && !names.isEmpty()) {
      generators.warnings.add("bus_name", "has not one name for each bus, and so is not used");
    }
    for (int row = 0; row < bus.rows(); row++) {
      buses.add(bus(row, named ? names.get(row) : "", generators));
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
        generators.warnings.lines(),
        devices(buses, texts),
        List.of(),
        List.of(),
        Optional.empty());
  }

  /** A case tells its devices apart only where its genfuel or gentype marks some as solar. */
  private List<Device> devices(List<Bus> buses, Map<String, List<String>> texts) {
    List<String> marks = texts.getOrDefault("genfuel", texts.getOrDefault("gentype", List.of()));
    List<Device> devices = new ArrayList<>();
    if (marks.size() != gen.rows() || SolarMarks.kind(String.join(" ", marks)) != Device.Kind.PV) {
      return devices;
    }
    for (int row = 0; row < gen.rows(); row++) {
      int at = busAt(gen, row, 0);
      if (gen.finite(row, 7) > 0
          && (buses.get(at).generationMw() != 0 || buses.get(at).generationMvar() != 0)) {
        double mvar = types[at] == 1 ? gen.finite(row, 2) : 0;
        devices.add(
            device(
                "gen " + (row + 1), SolarMarks.kind(marks.get(row)), at, gen.finite(row, 1), mvar));
      }
    }
    for (int at = 0; at < buses.size(); at++) {
      Bus own = buses.get(at);
      if (own.loadMw() != 0 || own.loadMvar() != 0) {
        devices.add(
            device("load at " + own.id(), Device.Kind.LOAD, at, own.loadMw(), own.loadMvar()));
      }
    }
    return devices;
  }

  private static Device device(String id, Device.Kind kind, int bus, double mw, double mvar) {
    return new Device(id, kind, bus, mw, mvar, Optional.empty(), Device.Zip.CONSTANT_POWER);
  }

  private void refuseUnsupported(String name, Map<String, Matrix> fields) {
    Matrix dc = fields.get("dcline");
    for (int row = 0; dc != null && dc.columns() > 2 && row < dc.rows(); row++) {
      if (dc.get(row, 2) != 0) {
        new CaseTable(name, "dcline", dc, List.of(), faults)
            .fault(row, "a DC line in service is not supported");
      }
    }
    for (String field : UNSUPPORTED) {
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

  private Bus bus(int row, String name, MatpowerGenerators generators) {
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
        false,
        name,
        Optional.empty());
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
    double halfG = extras.g[row] / 2;
    // A current, as MVA at 1 p.u. MATPOWER's own default takes rateA as MVA at any voltage.
    double ratingMva = branch.notNegative(row, 5, true);
    double tap = branch.finite(row, 8);
    if (tap < 0 || (tap > 0 && (tap < 1e-3 || tap > 1e3))) {
      branch.refuse(row, 8, "0 for a line, or a ratio in p.u. such as 1.025");
    }
    return new Branch(
        id,
        new Branch.End(from, halfG, halfB, ratingMva),
        new Branch.End(
            to, halfG + extras.moreToG[row] / 2, halfB + extras.moreToB[row] / 2, ratingMva),
        branch.finite(row, 2),
        branch.finite(row, 3),
        tap == 0 ? 1 : tap,
        branch.finite(row, 9));
  }
}
