package io.headroom.grid.read.opendss.line;

import io.headroom.grid.circuit.ComplexMatrix;
import io.headroom.grid.read.opendss.model.Matrices;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A line's matrices per metre, from where its conductors are. */
final class LineConstants {
  private static final double EPSILON0 = 8.854e-12;

  private LineConstants() {}

  /** Shields, and the conductors past those that are kept, are at ground. */
  static LineMatrices of(List<Conductor> wires, int kept, EarthReturn earth) {
    boolean cables = wires.stream().anyMatch(wire -> wire.shield().isPresent());
    requireRoom(wires, cables);
    double perUnit = 2 * Math.PI * EPSILON0 * 2 * Math.PI * earth.hertz();
    ComplexMatrix charges = cables ? insulated(wires) : overhead(wires);
    LineMatrices matrices =
        new LineMatrices(
            impedance(wires, earth),
            ComplexMatrix.of(wires.size(), (i, j) -> new Complex(0, perUnit * charges.re(i, j))));
    for (int last = wires.size() - 1; last >= kept; last--) {
      matrices = matrices.grounded(last);
    }
    return matrices;
  }

  private static ComplexMatrix impedance(List<Conductor> wires, EarthReturn earth) {
    int cores = wires.size();
    List<Conductor> all = new ArrayList<>(wires);
    wires.stream().filter(wire -> wire.shield().isPresent()).forEach(all::add);
    ComplexMatrix z =
        ComplexMatrix.of(
            all.size(),
            (i, j) -> {
              Conductor first = all.get(Math.min(i, j));
              Conductor second = all.get(Math.max(i, j));
              double apart = first.distanceTo(second);
              if (i < cores && j < cores) {
                return i == j ? earth.self(first) : earth.entry(first, second, apart);
              }
              Conductor.Shield shield = second.shield().orElseThrow();
              if (i == j) {
                return earth.entry(first, first, shield.gmr()).add(shield.ohms());
              } else if (i >= cores && j >= cores) {
                return earth.entry(first, second, apart);
              }
              return earth.entry(
                  first, second, apart == 0 ? shield.radius() : shield.distanceTo(apart));
            });
    while (z.size() > cores) {
      z = Matrices.without(Matrices.eliminated(z, z.size() - 1), z.size() - 1);
    }
    return z;
  }

  /** The inverse of Maxwell's potential coefficients, in units of 2πε₀. */
  private static ComplexMatrix overhead(List<Conductor> wires) {
    return Matrices.inverse(
        ComplexMatrix.of(
            wires.size(),
            (i, j) -> {
              Conductor a = wires.get(i);
              Conductor b = wires.get(j);
              double image = Math.hypot(a.x() - b.x(), a.height() + b.height());
              return new Complex(Math.log(image / (i == j ? a.chargeRadius() : a.distanceTo(b))));
            }));
  }

  /** A cable's field ends at its shield. */
  private static ComplexMatrix insulated(List<Conductor> wires) {
    return ComplexMatrix.of(
        wires.size(),
        (i, j) ->
            new Complex(
                i == j ? wires.get(i).shield().map(Conductor.Shield::insulation).orElse(0.0) : 0));
  }

  private static void requireRoom(List<Conductor> wires, boolean cables) {
    for (int i = 0; i < wires.size(); i++) {
      Conductor wire = wires.get(i);
      if (!cables && wire.height() <= 0) {
        throw new ScriptFault("conductor " + (i + 1) + " needs a height above 0");
      }
      for (int j = 0; j < i; j++) {
        if (wire.distanceTo(wires.get(j)) < wire.radius() + wires.get(j).radius()) {
          throw new ScriptFault("conductors " + (j + 1) + " and " + (i + 1) + " overlap");
        }
      }
    }
  }
}
