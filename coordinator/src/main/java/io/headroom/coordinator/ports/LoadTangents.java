package io.headroom.coordinator.ports;

import io.headroom.grid.circuit.flow.Ports;
import java.util.Arrays;

/** The loads' tangents during a search on the exact equations. */
final class LoadTangents {
  /** A load that has changed piece this often sits on a kink or a jump, and stays on one side. */
  private static final int MOST_CHANGES = 4;

  /** The step of the finite differences. Their error only slows the convergence a little. */
  private static final double NUDGE_PU = 1e-6;

  private final Ports loads;
  private final double[] voltage;
  private final double[] tangent;
  private final int[] piece;
  private final int[] changes;
  private final double[] drawn = new double[Ports.DRAWN];

  private boolean offPiece;

  LoadTangents(Ports loads) {
    this.loads = loads;
    voltage = new double[2 * loads.count()];
    tangent = new double[Ports.DRAWN * loads.count()];
    piece = new int[loads.count()];
    changes = new int[loads.count()];
  }

  /** Takes the tangents at x. Gives the largest share of a current that the last ones missed. */
  double moveTo(double[] x) {
    double worst = 0;
    offPiece = false;
    for (int k = 0; k < piece.length; k++) {
      double re = Ports.across(x, loads.plus[k], loads.minus[k], 0);
      double im = Ports.across(x, loads.plus[k], loads.minus[k], 1);
      choosePiece(k, Math.sqrt(re * re + im * im));
      loads.draw(k, piece[k], re, im, drawn);
      worst = Math.max(worst, missedShare(k, re - voltage[2 * k], im - voltage[2 * k + 1]));
      voltage[2 * k] = re;
      voltage[2 * k + 1] = im;
      System.arraycopy(drawn, 0, tangent, Ports.DRAWN * k, Ports.DRAWN);
    }
    return worst;
  }

  /** Whether a load has stayed on a piece that does not hold at the last x. */
  boolean offPiece() {
    return offPiece;
  }

  /** From now on each load stays on its piece, unless it moves well beyond it. */
  void keepPieces() {
    Arrays.fill(changes, MOST_CHANGES);
  }

  /** Adds the tangents, and the curvature that the multipliers in the program's v give them. */
  void addTo(CoreProgram core) {
    for (int k = 0; k < piece.length; k++) {
      double re = voltage[2 * k];
      double im = voltage[2 * k + 1];
      core.addLoad(k, re, im, tangent, Ports.DRAWN * k);
      double priceRe = core.tiling.loadPrice[k].re(core.v);
      double priceIm = core.tiling.loadPrice[k].im(core.v);
      loads.draw(k, piece[k], re + NUDGE_PU, im, drawn);
      double byRe = bend(k, 0, priceRe, priceIm);
      double mixed = bend(k, 1, priceRe, priceIm);
      loads.draw(k, piece[k], re, im + NUDGE_PU, drawn);
      double byIm = bend(k, 1, priceRe, priceIm);
      core.tiling.loadVoltage[k].addSquare(core.loaded, re, im, byRe, mixed, byIm);
    }
  }

  /** How the slope of Λ·J by one part of U has changed with the last nudge. */
  private double bend(int k, int part, double priceRe, double priceIm) {
    int at = Ports.DRAWN * k;
    double ofRe = drawn[2 + part] - tangent[at + 2 + part];
    double ofIm = drawn[4 + part] - tangent[at + 4 + part];
    return (priceRe * ofRe + priceIm * ofIm) / NUDGE_PU;
  }

  private void choosePiece(int k, double magnitude) {
    int holds = loads.piece(k, magnitude);
    if (holds != piece[k]) {
      double nearer = magnitude * (holds > piece[k] ? 1 - Jumps.BAND : 1 + Jumps.BAND);
      boolean stays = changes[k]++ >= MOST_CHANGES && loads.piece(k, nearer) == piece[k];
      piece[k] = stays ? piece[k] : holds;
      offPiece |= stays;
    }
  }

  private double missedShare(int k, double movedRe, double movedIm) {
    int at = Ports.DRAWN * k;
    double re = drawn[0] - tangent[at] - tangent[at + 2] * movedRe - tangent[at + 3] * movedIm;
    double im = drawn[1] - tangent[at + 1] - tangent[at + 4] * movedRe - tangent[at + 5] * movedIm;
    double nominal = (Math.abs(loads.pMw[k]) + Math.abs(loads.qMvar[k])) / loads.nominalPu[k];
    return nominal > 0 ? Math.sqrt(re * re + im * im) / nominal : 0;
  }
}
