package io.headroom.grid.circuit.flow;

import io.headroom.grid.circuit.Block;
import io.headroom.grid.circuit.Lazy;
import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Rows;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A circuit's linear part, with its controls at certain settings. The whole of its equations is
 * matrix·x + the currents that ports and holders draw = supply. Immutable.
 */
public final class Equations {
  public final Unknowns layout;

  private final Map<Integer, UnitMatrix> adjusted = new TreeMap<>();
  private final Rows matrix;
  private final Lazy<double[]> entries;
  private final Lazy<Rows> losses;
  private final Lazy<Rows> lossesAsGiven;

  /** The equations with every block as it is given. */
  public Equations(Unknowns layout) {
    this(layout, Map.of(), new Lazy<>(() -> lossesAsGiven(layout)));
  }

  private Equations(
      Unknowns layout, Map<Integer, List<Double>> settings, Lazy<Rows> lossesAsGiven) {
    this.layout = layout;
    this.lossesAsGiven = lossesAsGiven;
    Rows.Builder change = new Rows.Builder();
    Rows.Builder lossChange = new Rows.Builder();
    settings.forEach(
        (b, values) -> {
          Block block = layout.circuit.blocks().get(b);
          Block.Adjustment adjustment = block.adjustment().orElseThrow();
          UnitMatrix given = layout.stamps[b];
          if (given != null && !values.equals(adjustment.settings())) {
            UnitMatrix stamp =
                given.replacing(block.admittance(), adjustment.admittance().apply(values));
            adjusted.put(b, stamp);
            given.addTo(change, -1);
            stamp.addTo(change, 1);
            if (block.kind() != Block.Kind.SHUNT) {
              given.addLosses(lossChange, -1);
              stamp.addLosses(lossChange, 1);
            }
          }
        });
    Rows sum = layout.matrix.plus(change);
    matrix = sum;
    entries = new Lazy<>(() -> layout.pattern.spread(sum));
    losses = new Lazy<>(() -> lossesAsGiven.get().plus(lossChange));
  }

  /** The equations with these settings, by the block's position, in place of the given ones. */
  public Equations at(Map<Integer, List<Double>> settings) {
    return new Equations(layout, settings, lossesAsGiven);
  }

  /** The matrix, which has nothing in a holder's row or column. */
  public Rows matrix() {
    return matrix;
  }

  /** The right side. Nothing may write to it. */
  public double[] supply() {
    return layout.supply;
  }

  /** The matrix L for which the losses in MW are Re(xᴴ·L·x). */
  public Rows losses() {
    return losses.get();
  }

  /** The stamp of one of the layout's blocks. */
  public UnitMatrix stamp(int block) {
    UnitMatrix stamp = adjusted.isEmpty() ? null : adjusted.get(block);
    return stamp != null ? stamp : Objects.requireNonNull(layout.stamps[block]);
  }

  /** The positions of the blocks that are not as given. */
  public Set<Integer> adjusted() {
    return Collections.unmodifiableSet(adjusted.keySet());
  }

  /**
   * The factors with each port as the admittance that draws its power at nominal voltage.
   * Generation is left out, unless its curve ends in an impedance anyway.
   */
  public Factors factorWithAdmittances(Ports ports) {
    Entries sum = entries();
    for (int k = 0; k < ports.count(); k++) {
      double squared = ports.nominalPu[k] * ports.nominalPu[k];
      double g = ports.pMw[k] / squared;
      double b = -ports.qMvar[k] / squared;
      if (g >= 0 || ports.curve(k).pieces().size() > 1) {
        sum.add(ports.plus[k], ports.minus[k], ports.plus[k], ports.minus[k], g, -b, b, g);
      }
    }
    return sum.factor();
  }

  /** The solution of the linear network that has these factors. */
  public double[] solve(Factors linear) {
    double[] x = supply().clone();
    linear.solve(x);
    return x;
  }

  Entries entries() {
    return new Entries(layout.pattern, entries.get());
  }

  private static Rows lossesAsGiven(Unknowns layout) {
    Rows.Builder form = new Rows.Builder();
    for (int b : layout.blocks) {
      if (layout.circuit.blocks().get(b).kind() != Block.Kind.SHUNT) {
        Objects.requireNonNull(layout.stamps[b]).addLosses(form, 1);
      }
    }
    return form.build(layout.size(), layout.size());
  }
}
