package io.headroom.agent.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.headroom.protocol.port.FloorCell;
import io.headroom.protocol.port.LoadCell;
import io.headroom.protocol.port.PortCell;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortKernelTest {
  private final PortKernel kernel = new PortKernel();

  @ParameterizedTest
  @CsvSource({"0.3, 0.4, 0", "0.6, -0.8, 0", "-1.2, 0.5, 0", "0.6, 0.8, 0.999"})
  void aLoadsTangentIsTheDerivativeOfItsCurrent(double re, double im, double cutoff) {
    double[] at = tangent(re, im, cutoff);

    double nudge = 1e-7;
    for (int part = 0; part < 2; part++) {
      double[] moved = tangent(re + (1 - part) * nudge, im + part * nudge, cutoff);
      double allowed = cutoff > 0 ? 0.05 : 1e-5;
      assertThat(at[2 + part]).isCloseTo((moved[0] - at[0]) / nudge, within(allowed));
      assertThat(at[4 + part]).isCloseTo((moved[1] - at[1]) / nudge, within(allowed));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.5, 0", "0.9, 1.62, 0", "1, 2, 1", "4, 4, 64"})
  void aLoadDrawsWhatThePieceThatHoldsSays(double pu, double mw, double mvar) {
    double[] current = tangent(0, pu, 0);

    Complex power = new Complex(0, pu).multiply(new Complex(current[0], -current[1]));

    assertThat(power.getReal()).isCloseTo(mw, within(1e-12));
    assertThat(power.getImaginary()).isCloseTo(mvar, within(1e-12));
  }

  @Test
  void eachCellOfABusAnswersItsOwnPartOfThePoint() {
    double[] floor = {FloorCell.KIND, 1, 0};
    double[] state =
        Arrays.stream(new double[][] {port(), load(0), floor})
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    double[] points = {9, 1.02, 0.1, 0.5, -0.1, 0.51, 0.15, 0.6, -0.8, 0, -2};

    kernel.step(points, 1, state);

    Complex missed =
        new Complex(0.51, 0.15).subtract(new Complex(1.02, 0.1).multiply(new Complex(0.5, 0.1)));
    assertThat(state[PortCell.RESIDUAL]).isCloseTo(missed.abs(), within(1e-15));
    assertThat(state[PortCell.STATE + LoadCell.COPY + 1]).isEqualTo(-0.8);
    assertThat(state).endsWith(FloorCell.KIND, 0, -1);
  }

  @Test
  void aPortsMultiplierRestsAtItsCopyAndMovesWithThePowerThatIsMissed() {
    double[] agreed = port();
    double[] wanting = port();

    kernel.step(new double[] {1, 0, 0, 0, 0, 0}, 0, agreed);
    kernel.step(new double[] {1, 0, 0, 0, 0.001, -0.002}, 0, wanting);

    assertThat(agreed[PortCell.MULTIPLIER]).isCloseTo(1, within(1e-12));
    assertThat(wanting[PortCell.MULTIPLIER]).isCloseTo(1.1, within(1e-12));
    assertThat(wanting[PortCell.MULTIPLIER + 1]).isCloseTo(-0.2, within(1e-12));
  }

  @Test
  void refusesAStateThatHoldsNoCell() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel.step(new double[2], 0, new double[] {7}));
  }

  private double[] tangent(double re, double im, double cutoff) {
    double[] state = load(cutoff);
    kernel.step(new double[] {re, im}, 0, state);
    return Arrays.copyOfRange(state, LoadCell.TANGENT, LoadCell.TANGENT + 6);
  }

  /** S = 2v² up to 0.9, and then 2√v + jv³. */
  private static double[] load(double cutoff) {
    double[] pieces = {0.9, 1, 2, 0, 2, Double.MAX_VALUE, 2, 2, 0, 0.5, 0, 1, 3};
    double[] state = new double[LoadCell.PIECES + pieces.length];
    System.arraycopy(pieces, 0, state, LoadCell.PIECES, pieces.length);
    state[0] = LoadCell.KIND;
    state[LoadCell.LENGTH] = state.length;
    state[LoadCell.NOMINAL] = 1;
    state[LoadCell.CUTOFF] = cutoff;
    return state;
  }

  /** An idle port at 1 p.u., with μ = 1 and ρ = 100. */
  private static double[] port() {
    double[] state = new double[PortCell.STATE];
    state[0] = PortCell.KIND;
    state[PortCell.COPY] = 1;
    state[PortCell.MULTIPLIER] = 1;
    state[PortCell.PENALTY] = 100;
    state[PortCell.VOLTAGE_DAMPING] = 40;
    state[PortCell.CURRENT_DAMPING] = 0.1;
    state[PortCell.SIZE] = 1;
    state[PortCell.PRICE_LEVEL] = 1;
    return state;
  }
}
