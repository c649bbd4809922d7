package io.headroom.grid.read.opendss;

import io.headroom.grid.circuit.model.Snapshot;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Buses;
import io.headroom.grid.read.opendss.model.Catalog;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** Each bus's voltage base to ground. */
final class VoltageBases {
  /** OpenDSS's √3, where it picks a base. */
  private static final double ROOT3 = 1.732;

  /** How far a no-load voltage may be from a base that fits it. */
  private static final double FIT = 0.15;

  private double[] listedKv = {0.208, 0.48, 12.47, 24.9, 34.5, 115, 230};
  private boolean listGiven;
  private final Map<String, Double> voltsByBus = new HashMap<>();
  private final Set<String> misfits = new LinkedHashSet<>();

  void list(double[] kv) {
    listedKv = Arrays.stream(kv).takeWhile(each -> each > 0).toArray();
    listGiven = true;
  }

  void set(String bus, double volts) {
    voltsByBus.put(bus, volts);
    misfits.remove(bus);
  }

  /** A bus's base, or 0. */
  double of(String bus) {
    return voltsByBus.getOrDefault(bus, 0.0);
  }

  /** The buses' bases, with 0 for those that have none yet. */
  List<Double> known(Buses buses) {
    return buses.names().stream().map(this::of).toList();
  }

  /** {@code CalcVoltageBases}: the listed base that is nearest to the first node's voltage. */
  void calculate(Catalog catalog) {
    catalog.script().budget().solve(catalog.elements().size());
    NoLoad flow = NoLoad.of(catalog);
    List<String> names = flow.assembly().buses().names();
    for (int bus = 0; bus < names.size(); bus++) {
      int first = flow.assembly().buses().firstNode(bus);
      double volts = flow.volts().get(bus).getOrDefault(first, Complex.ZERO).abs();
      double base = 1000 * nearest(listedKv, volts * ROOT3 / 1000) / Math.sqrt(3);
      set(names.get(bus), base);
      if (base > 0 && flow.nominal(bus) > 0 && !fits(flow.nominal(bus), base)) {
        misfits.add(names.get(bus));
      }
    }
  }

  /** Every bus's base. One that the script leaves without gets a listed or a rated voltage. */
  List<Double> complete(Catalog catalog, Buses buses) {
    Warnings warnings = catalog.script().warnings();
    for (String bus : buses.names()) {
      if (misfits.contains(bus)) {
        warnings.add(
            "bus " + Faults.quote(bus),
            "the voltage base is far from the voltage at no load; see that VoltageBases lists it");
      }
    }
    if (known(buses).contains(0.0)) {
      fill(NoLoad.of(catalog), warnings);
    }
    return known(buses);
  }

  private void fill(NoLoad flow, Warnings warnings) {
    double[] rated = flow.assembly().ratings().stream().mapToDouble(Double::doubleValue).toArray();
    double[] listed = Arrays.stream(listedKv).map(kv -> 1000 * kv / Math.sqrt(3)).toArray();
    List<String> names = flow.assembly().buses().names();
    for (int bus = 0; bus < names.size(); bus++) {
      if (of(names.get(bus)) == 0) {
        double volts = flow.nominal(bus);
        double base = nearest(listed, volts);
        if (!listGiven || !fits(volts, base)) {
          base = nearest(rated, volts);
          warnings.add(
              "bus " + Faults.quote(names.get(bus)),
              "the script gives no voltage base, so it is the nearest rating of a source or winding");
        }
        set(names.get(bus), volts == 0 || fits(volts, base) ? base : volts);
      }
    }
  }

  private static boolean fits(double volts, double base) {
    return Math.abs(1 - volts / base) <= FIT;
  }

  /** The first of those that are nearest by ratio, or 0 of none. */
  private static double nearest(double[] bases, double voltage) {
    double nearest = 0;
    for (double base : bases) {
      if (nearest == 0 || Math.abs(1 - voltage / base) < Math.abs(1 - voltage / nearest)) {
        nearest = base;
      }
    }
    return nearest;
  }

  /** The circuit's node voltages with no loads or shunts, by bus. */
  private record NoLoad(Assembly assembly, List<Map<Integer, Complex>> volts) {
    static NoLoad of(Catalog catalog) {
      Assembly assembly = Assembly.of(catalog, Assembly.Purpose.NO_LOAD, false);
      List<Double> unknown = Collections.nCopies(assembly.buses().names().size(), 0.0);
      return new NoLoad(assembly, Snapshot.noLoadVolts(assembly.circuit(unknown)));
    }

    /** A bus's voltage to neutral. Three phases give it from between them, as they may float. */
    double nominal(int bus) {
      Map<Integer, Complex> nodes = volts.get(bus);
      List<Complex> phases =
          Stream.of(1, 2, 3).map(node -> nodes.getOrDefault(node, Complex.ZERO)).toList();
      if (phases.stream().allMatch(phase -> phase.abs() > 0)) {
        return phases.get(0).subtract(phases.get(1)).abs() / Math.sqrt(3);
      }
      return nodes.values().stream().mapToDouble(Complex::abs).max().orElse(0);
    }
  }
}
