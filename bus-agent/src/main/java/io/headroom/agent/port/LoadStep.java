package io.headroom.agent.port;

import static io.headroom.protocol.port.LoadCell.COPY;
import static io.headroom.protocol.port.LoadCell.CUTOFF;
import static io.headroom.protocol.port.LoadCell.LENGTH;
import static io.headroom.protocol.port.LoadCell.NOMINAL;
import static io.headroom.protocol.port.LoadCell.PIECES;
import static io.headroom.protocol.port.LoadCell.RESIDUAL;
import static io.headroom.protocol.port.LoadCell.TANGENT;
import static io.headroom.protocol.port.LoadCell.TERM;

/** Moves a load's copy onto its curve at the coordinator's voltage, and takes the tangent there. */
final class LoadStep {
  private static final double CUTOFF_STEEPNESS = 500;

  /** Below this squared voltage a port has no supply to speak of, and keeps its tangent. */
  private static final double DEAD = 1e-12;

  private LoadStep() {}

  static void answer(double re, double im, double[] state, int cell) {
    if (!(re * re + im * im > DEAD)) {
      return;
    }
    int at = cell + TANGENT;
    double movedRe = re - state[cell + COPY];
    double movedIm = im - state[cell + COPY + 1];
    double assumedRe = state[at] + state[at + 2] * movedRe + state[at + 3] * movedIm;
    double assumedIm = state[at + 1] + state[at + 4] * movedRe + state[at + 5] * movedIm;
    state[cell + COPY] = re;
    state[cell + COPY + 1] = im;
    takeTangent(re, im, state, cell);
    double missedRe = state[at] - assumedRe;
    double missedIm = state[at + 1] - assumedIm;
    state[cell + RESIDUAL] =
        Math.sqrt((missedRe * missedRe + missedIm * missedIm) * (re * re + im * im));
  }

  /** J = y·U with y = conj(S)/|U|², so dJ = y·dU + U·conj(v·S′ − 2S)·(U·dU)/|U|⁴. */
  private static void takeTangent(double re, double im, double[] state, int cell) {
    double square = re * re + im * im;
    double v = Math.sqrt(square) / state[cell + NOMINAL];
    int piece = pieceAt(v, state, cell);
    double p = 0;
    double q = 0;
    double slopeP = 0;
    double slopeQ = 0;
    for (int term = piece + 2; term < next(piece, state); term += TERM) {
      double exponent = state[term + 2];
      double factor = exponent == 0 ? 1 : exponent == 2 ? v * v : StrictMath.pow(v, exponent);
      p += factor * state[term];
      q += factor * state[term + 1];
      slopeP += exponent * factor * state[term];
      slopeQ += exponent * factor * state[term + 1];
    }
    if (state[cell + CUTOFF] > 0 && piece > cell + PIECES) {
      double tanh = StrictMath.tanh(CUTOFF_STEEPNESS * (v - state[cell + CUTOFF]));
      double on = (1 + tanh) / 2;
      double rise = v * CUTOFF_STEEPNESS * (1 - tanh * tanh) / 2;
      slopeP = on * slopeP + rise * p;
      slopeQ = on * slopeQ + rise * q;
      p *= on;
      q *= on;
    }
    double g = p / square;
    double b = -q / square;
    double changeG = (slopeP - 2 * p) / (square * square);
    double changeB = (2 * q - slopeQ) / (square * square);
    double alongRe = changeG * re - changeB * im;
    double alongIm = changeG * im + changeB * re;
    int at = cell + TANGENT;
    state[at] = g * re - b * im;
    state[at + 1] = g * im + b * re;
    state[at + 2] = g + alongRe * re;
    state[at + 3] = -b + alongRe * im;
    state[at + 4] = b + alongIm * re;
    state[at + 5] = g + alongIm * im;
  }

  private static int pieceAt(double v, double[] state, int cell) {
    int piece = cell + PIECES;
    while (v > state[piece] && next(piece, state) < cell + state[cell + LENGTH]) {
      piece = next(piece, state);
    }
    return piece;
  }

  private static int next(int piece, double[] state) {
    return piece + 2 + TERM * Math.max(0, (int) state[piece + 1]);
  }
}
