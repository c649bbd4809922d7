package io.headroom.grid.circuit.model;

import io.headroom.grid.BusFlow;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Limit;
import io.headroom.grid.circuit.Across;
import io.headroom.grid.circuit.Lazy;
import io.headroom.grid.circuit.control.Meter;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.flow.Solution;
import io.headroom.grid.circuit.flow.UnitMatrix;
import io.headroom.grid.circuit.flow.Unknowns;
import io.headroom.grid.circuit.sparse.Factors;
import io.headroom.grid.circuit.sparse.Rows;
import io.headroom.grid.model.OperatingPoint;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A power flow of the general network. */
public final class CircuitPoint implements Meter {
  private final CircuitModel model;
  private final Unknowns layout;
  private final Ports ports;
  private final Solution solution;
  private final Lazy<double[]> values;

  CircuitPoint(CircuitModel model, Ports ports, Solution solution) {
    this.model = model;
    this.ports = ports;
    this.solution = solution;
    layout = model.wiring.layout;
    values = new Lazy<>(() -> model.gauges().values(solution.x()));
  }

  /** The unknowns. Nothing may write to them. */
  public double[] x() {
    return solution.x();
  }

  /** The unknowns, with the holders' states and factors to go on from. */
  public Solution solution() {
    return solution;
  }

  /** The model's loads, and then its sites' ports at this flow's set points. */
  public Ports ports() {
    return ports;
  }

  /** Each gauge's value. Nothing may write to them. */
  public double[] values() {
    return values.get();
  }

  /** Every bus with supply, as the report has it. */
  public List<BusFlow> buses() {
    return new CircuitReport(this).buses();
  }

  /** Factors the Jacobian here. */
  public Factors jacobian() {
    return model.powerFlow().jacobian(ports, solution);
  }

  @Override
  public CircuitModel model() {
    return model;
  }

  @Override
  public double lossMw() {
    double[] drawn = model.equations().losses().times(x());
    double sum = 0;
    for (int i = 0; i < drawn.length; i++) {
      sum += x()[i] * drawn[i];
    }
    return sum;
  }

  @Override
  public double importMw() {
    return -layout.sources.stream()
        .mapToDouble(s -> s.power(0, x()).add(s.power(1, x())).getReal())
        .sum();
  }

  @Override
  public double[] excesses() {
    return model.bounds().excesses(values());
  }

  @Override
  public double worstExcess() {
    double worst = Double.NEGATIVE_INFINITY;
    for (double excess : excesses()) {
      worst = Math.max(worst, excess);
    }
    return worst;
  }

  @Override
  public List<Limit> limits(double threshold, Worth worth) {
    return model.bounds().beyond(values(), threshold, worth);
  }

  /** One solve with the transposed Jacobian gives the losses' answer to a current at any node. */
  @Override
  public Optional<LossSlopes> lossSlopes() {
    Rows losses = model.equations().losses();
    double[] price = losses.times(x());
    losses.addAdjointProduct(x(), price);
    jacobian().solveTransposed(price);
    SitePorts sites = model.sites();
    int count = sites.start.length - 1;
    LossSlopes slopes = new LossSlopes(new double[count], new double[count]);
    for (int s = 0; s < count; s++) {
      for (int k = sites.start[s]; k < sites.start[s + 1]; k++) {
        int plus = sites.ports.plus[k];
        int minus = sites.ports.minus[k];
        Complex slope = across(price, plus, minus).divide(across(x(), plus, minus));
        slopes.byP()[s] += slope.getReal() / (sites.start[s + 1] - sites.start[s]);
        slopes.byQ()[s] -= slope.getImaginary() / (sites.start[s + 1] - sites.start[s]);
      }
    }
    return Optional.of(slopes);
  }

  @Override
  public FlowResult report() {
    return new CircuitReport(this).result();
  }

  @Override
  public OperatingPoint withWarning(String aboutControls) {
    return new CircuitPoint(model.warning(aboutControls), ports, solution);
  }

  @Override
  public Complex volts(Across at) {
    return across(x(), layout.unknown(at.bus(), at.plus()), layout.unknown(at.bus(), at.minus()))
        .multiply(layout.baseVolts(at.bus()));
  }

  @Override
  public Complex amps(int block, int terminal, int phase) {
    if (!layout.has(block)) {
      return Complex.ZERO;
    }
    UnitMatrix stamp = model.equations().stamp(block);
    int conductor = stamp.first(terminal) + phase;
    return stamp.current(conductor, x()).multiply(stamp.baseAmps(conductor));
  }

  @Override
  public Complex power(int block, int terminal) {
    return layout.has(block)
        ? model.equations().stamp(block).power(terminal, x()).multiply(UnitMatrix.BASE_VA)
        : Complex.ZERO;
  }

  private static Complex across(double[] vector, int plus, int minus) {
    return new Complex(Ports.across(vector, plus, minus, 0), Ports.across(vector, plus, minus, 1));
  }
}
