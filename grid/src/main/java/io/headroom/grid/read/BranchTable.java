package io.headroom.grid.read;

import io.headroom.grid.Branch;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the rows of a plain branch table, into per-unit values on 1 MVA. */
final class BranchTable {
  static final double BASE_MVA = 1;

  private static final Map<String, Double> OHM = Map.of("ohm", 1.0, "ohms", 1.0);
  private static final Map<String, Double> OHM_PER_KM =
      Map.of("ohmperkm", 1.0, "ohmsperkm", 1.0, "ohmkm", 1.0);
  private static final Map<String, Double> PERCENT = Map.of("percent", 0.01);

  private static final Column FROM = Column.text("from", "frombus", "fromnode", "fbus").required();
  private static final Column TO = Column.text("to", "tobus", "tonode", "tbus").required();
  private static final Column NAME = Column.text("name", "branchname");
  private static final Column STATUS = Column.text("status", "closed", "inservice", "state");
  private static final Column R = Column.number("r_ohm", OHM, "r", "resistance");
  private static final Column X = Column.number("x_ohm", OHM, "x", "reactance");
  private static final Column B = Column.number("b_us", Map.of("us", 1e-6), "b", "susceptance");
  private static final Column LENGTH =
      Column.number("length_km", Map.of("km", 1.0, "m", 1e-3), "length");
  private static final Column R_PER_KM =
      Column.number("r_ohm_per_km", OHM_PER_KM, "r", "resistance");
  private static final Column X_PER_KM =
      Column.number("x_ohm_per_km", OHM_PER_KM, "x", "reactance");
  private static final Column B_PER_KM =
      Column.number("b_us_per_km", Map.of("usperkm", 1e-6), "b", "susceptance");
  private static final Column AMPERES =
      Column.number(
          "rating_a",
          Map.of("a", 1e-3, "amps", 1e-3, "amperes", 1e-3, "ka", 1.0),
          "rating",
          "ampacity",
          "maxi",
          "imax");
  private static final Column KVA =
      Column.number("rating_kva", Map.of("kva", 1e-3, "mva", 1.0), "rating", "sn");
  private static final Column VK = Column.number("vk_percent", PERCENT, "vk", "uk");
  private static final Column VKR = Column.number("vkr_percent", PERCENT, "vkr", "ukr");
  private static final Column REFERRED =
      Column.number("referred_kv", Map.of("kv", 1.0), "referred", "referredto");
  private static final Column TAP =
      Column.number("tap", Map.of("", 1.0, "pu", 1.0), "tap", "ratio", "tapratio");

  static final List<Column> COLUMNS =
      List.of(
          FROM, TO, NAME, STATUS, R, X, B, LENGTH, R_PER_KM, X_PER_KM, B_PER_KM, AMPERES, KVA, VK,
          VKR, REFERRED, TAP);

  private static final Set<String> CLOSED =
      Set.of("", "closed", "1", "true", "yes", "on", "inservice");
  private static final Set<String> OPEN = Set.of("open", "0", "false", "no", "off", "outofservice");

  final List<Branch> branches = new ArrayList<>();

  private final BusTable buses;

  /** Bus names may hold dashes, so only the whole identifier tells branches apart. */
  private final Map<String, Integer> uses = new HashMap<>();

  private final Warnings warnings;

  BranchTable(BusTable buses, Warnings warnings) {
    this.warnings = warnings;
    this.buses = buses;
  }

  void add(Row row) {
    int from = bus(row, FROM);
    int to = bus(row, TO);
    boolean known = from != BusNames.UNKNOWN && to != BusNames.UNKNOWN;
    String id = known ? id(row, from, to) : "";
    if (!isClosed(row)) {
      return;
    } else if (known && from == to) {
      row.fault("the branch joins a bus to itself");
    }
    // Without its buses a row is still read, for its other faults.
    double fromKv = known ? buses.buses.get(from).baseKv() : 1;
    double toKv = known ? buses.buses.get(to).baseKv() : 1;
    Branch branch = branch(row, id, from, to, referredKv(row, fromKv, toKv));
    if (branch.from().ratingMva() == 0 && (row.has(AMPERES) || row.has(KVA))) {
      warnings.add("branch " + id, "its rating is 0, which is taken as no rating");
    }
    branches.add(branch);
  }

  private static Branch branch(Row row, String id, int from, int to, double kv) {
    double baseOhm = kv * kv / BASE_MVA;
    double ratingMva = ratingMva(row, kv);
    double r;
    double x;
    if (row.has(VK)) {
      requireNone(row, VK, R, X, R_PER_KM, X_PER_KM);
      double vk = row.number(VK);
      double vkr = row.number(VKR);
      double mva = row.number(KVA);
      row.require(VKR, vkr, !(vkr < 0 || vkr > vk), "from 0 to vk_percent");
      row.require(KVA, mva, mva != 0, "above 0");
      r = vkr * BASE_MVA / mva;
      x = Math.sqrt(vk * vk - vkr * vkr) * BASE_MVA / mva;
    } else {
      r = total(row, R, R_PER_KM) / baseOhm;
      x = total(row, X, X_PER_KM) / baseOhm;
    }
    double halfB = row.has(B) || row.has(B_PER_KM) ? total(row, B, B_PER_KM) * baseOhm / 2 : 0;
    double tap = row.number(TAP, 1);
    row.require(TAP, tap, tap >= 0.5 && tap < 2, "a ratio in p.u., such as 1.025");
    return new Branch(
        id,
        new Branch.End(from, 0, halfB, ratingMva),
        new Branch.End(to, 0, halfB, ratingMva),
        r,
        x,
        tap,
        0);
  }

  /** The voltage at which the row's ohms and amperes hold. */
  private static double referredKv(Row row, double fromKv, double toKv) {
    if (row.has(REFERRED)) {
      double kv = row.number(REFERRED);
      row.require(REFERRED, kv, kv > 0, "above 0");
      return kv;
    }
    boolean needed = !row.has(VK) || row.has(AMPERES) || row.has(B) || row.has(B_PER_KM);
    if (needed && Math.abs(fromKv - toKv) > 0) {
      row.fault(
          "the branch joins %s kV and %s kV; say in referred_kv at which voltage its ohms and amperes hold, or give vk_percent, vkr_percent and rating_kva"
              .formatted(Faults.show(fromKv), Faults.show(toKv)));
    }
    return fromKv;
  }

  private static double total(Row row, Column whole, Column perKm) {
    if (!row.has(perKm)) {
      return row.number(whole);
    }
    requireNone(row, perKm, whole);
    double km = row.number(LENGTH);
    row.require(LENGTH, km, km >= 0, "0 or more");
    return km * row.number(perKm);
  }

  /** The lower of the two where both are given, and 0 where neither is. */
  private static double ratingMva(Row row, double kv) {
    double ka = row.number(AMPERES, 0);
    double mva = row.number(KVA, 0);
    row.require(AMPERES, ka, ka >= 0, "0 or more");
    row.require(KVA, mva, mva >= 0, "0 or more");
    double byCurrent = Math.sqrt(3) * kv * ka;
    return ka > 0 && mva > 0 ? Math.min(byCurrent, mva) : byCurrent + mva;
  }

  private static void requireNone(Row row, Column given, Column... others) {
    for (Column other : others) {
      if (row.has(other)) {
        row.fault("the row has both " + given.label() + " and " + other.label() + "; keep one");
      }
    }
  }

  private static boolean isClosed(Row row) {
    String text = row.text(STATUS);
    String status = text.startsWith("-") ? text : Column.key(BusNames.plain(text));
    if (!CLOSED.contains(status) && !OPEN.contains(status)) {
      row.fault("the status is " + Faults.quote(text) + ", but must be closed or open");
    }
    return !OPEN.contains(status);
  }

  private int bus(Row row, Column end) {
    String name = row.text(end);
    int position = buses.names.find(name);
    if (position == BusNames.UNKNOWN && !name.isEmpty()) {
      row.fault("the bus table has no bus " + Faults.quote(name));
    }
    return position;
  }

  private String id(Row row, int from, int to) {
    String stem =
        row.has(NAME)
            ? row.text(NAME)
            : buses.buses.get(from).id() + "-" + buses.buses.get(to).id();
    String id = stem;
    while (uses.putIfAbsent(id, 1) != null) {
      id = stem + "#" + uses.merge(stem, 1, Integer::sum);
    }
    return id;
  }
}
