package io.headroom.coordinator.ports;

import static io.headroom.protocol.port.PortCell.COPY;
import static io.headroom.protocol.port.PortCell.CURRENT_DAMPING;
import static io.headroom.protocol.port.PortCell.MULTIPLIER;
import static io.headroom.protocol.port.PortCell.PENALTY;
import static io.headroom.protocol.port.PortCell.VOLTAGE_DAMPING;

import io.headroom.coordinator.ports.Tiling.Port;
import io.headroom.coordinator.sparse.TileSystem;

/** What a port adds to the Lagrangian: −Re(Λ·conj(J)), and in the rounds its agent's penalties. */
final class PortTerms {
  private PortTerms() {}

  /**
   * The terms of a round, for the agent's cell at {@code cell}. By the definition of n, conj(δJ) =
   * (s − n − U·conj(J₀))/U₀.
   */
  static void addConvex(TileSystem system, Port port, double share, double[] states, int cell) {
    double uRe = states[cell + COPY];
    double uIm = states[cell + COPY + 1];
    double jRe = states[cell + COPY + 2];
    double jIm = states[cell + COPY + 3];
    double overRe = uRe / (uRe * uRe + uIm * uIm);
    double overIm = -uIm / (uRe * uRe + uIm * uIm);
    Span[] spans = {port.power(), port.bilinear(), port.voltage()};
    double[] re = {share * overRe, -overRe, -jRe * overRe - jIm * overIm};
    double[] im = {share * overIm, -overIm, jIm * overRe - jRe * overIm};
    double onCurrent = states[cell + CURRENT_DAMPING];
    double onVoltage = states[cell + VOLTAGE_DAMPING];
    double[] own = {0, states[cell + PENALTY], onVoltage};
    for (int i = 0; i < spans.length; i++) {
      port.price().addProduct(system, spans[i], -re[i], -im[i]);
      double square = own[i] + onCurrent * (re[i] * re[i] + im[i] * im[i]);
      spans[i].addConjugateProduct(system, spans[i], square / 2, 0);
      for (int j = 0; j < i; j++) {
        spans[i].addConjugateProduct(
            system,
            spans[j],
            onCurrent * (re[i] * re[j] + im[i] * im[j]),
            onCurrent * (re[i] * im[j] - im[i] * re[j]));
      }
    }
    port.price().addLinear(system, -jRe, -jIm);
    port.voltage().addLinear(system, -onVoltage * uRe, -onVoltage * uIm);
    port.bilinear().addLinear(system, states[cell + MULTIPLIER], states[cell + MULTIPLIER + 1]);
  }

  /** Writes the J that v implies in a round. */
  static void current(
      Port port, double share, double[] states, int cell, double[] v, double[] out, int at) {
    double uRe = states[cell + COPY];
    double uIm = states[cell + COPY + 1];
    double jRe = states[cell + COPY + 2];
    double jIm = states[cell + COPY + 3];
    double re = share * port.power().re(v) - port.bilinear().re(v);
    double im = share * port.power().im(v) - port.bilinear().im(v);
    re -= port.voltage().re(v) * jRe + port.voltage().im(v) * jIm;
    im -= port.voltage().im(v) * jRe - port.voltage().re(v) * jIm;
    double square = uRe * uRe + uIm * uIm;
    out[at] = jRe + (re * uRe + im * uIm) / square;
    out[at + 1] = jIm + (re * uIm - im * uRe) / square;
  }

  /** The gradient and the Hessian at v of the exact term, −Re(Λ·s/U). */
  static void addExact(TileSystem newton, Port port, double share, double[] v) {
    Span voltage = port.voltage();
    double square = voltage.re(v) * voltage.re(v) + voltage.im(v) * voltage.im(v);
    double wRe = voltage.re(v) / square;
    double wIm = -voltage.im(v) / square;
    // With w = 1/U: a = s·w, b = Λ·w and c = Λ·s·w², each for this port's share.
    double aRe = share * (port.power().re(v) * wRe - port.power().im(v) * wIm);
    double aIm = share * (port.power().re(v) * wIm + port.power().im(v) * wRe);
    double bRe = port.price().re(v) * wRe - port.price().im(v) * wIm;
    double bIm = port.price().re(v) * wIm + port.price().im(v) * wRe;
    double cRe = aRe * bRe - aIm * bIm;
    double cIm = aRe * bIm + aIm * bRe;
    bRe *= share;
    bIm *= share;
    port.price().addLinear(newton, -aRe, aIm);
    port.power().addLinear(newton, -bRe, bIm);
    voltage.addLinear(newton, cRe, -cIm);
    port.price().addProduct(newton, port.power(), -share * wRe, -share * wIm);
    port.price().addProduct(newton, voltage, aRe * wRe - aIm * wIm, aRe * wIm + aIm * wRe);
    port.power().addProduct(newton, voltage, bRe * wRe - bIm * wIm, bRe * wIm + bIm * wRe);
    voltage.addProduct(newton, voltage, cIm * wIm - cRe * wRe, -cRe * wIm - cIm * wRe);
  }
}
