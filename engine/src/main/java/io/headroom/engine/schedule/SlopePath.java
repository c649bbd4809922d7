package io.headroom.engine.schedule;

import io.headroom.grid.Site;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.OperatingPoint.LossSlopes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The fast path of any network whose power flow gives the losses' slopes. */
public record SlopePath(List<Site> sites) implements FastPath {
  /** A solve costs more than this many power flows. */
  private static final int MOST_FLOWS = 30;

  /** The slope of the losses at which the first move crosses a site's whole range. */
  private static final double FIRST_SLOPE = 0.05;

  @Override
  public Descent descent() {
    return new SpectralDescent();
  }

  @Override
  public void digestPlace(int site, Digest out) {
    Site at = sites.get(site);
    out.add(
        String.join(" ", at.bus(), at.phases(), at.connection().name()).toLowerCase(Locale.ROOT));
  }

  /**
   * Projected gradient steps, each site's in proportion to its range. Their length is Barzilai and
   * Borwein's: the inverse of the curvature that the last move met.
   */
  private static final class SpectralDescent implements Descent {
    private int flows;
    private double length = 1 / FIRST_SLOPE;
    private double[] slope = new double[0];
    private double[] lastSlope = new double[0];
    private double[] lastMvar = new double[0];

    @Override
    public Optional<LossSlopes> slopesAt(OperatingPoint point) {
      Optional<LossSlopes> found = flows++ < MOST_FLOWS ? point.lossSlopes() : Optional.empty();
      found.ifPresent(slopes -> slope = slopes.byQ());
      return found;
    }

    @Override
    public void lower(double[] qMvar, double[] leastMvar, double[] mostMvar) {
      double moved = 0;
      double bent = 0;
      for (int i = 0; i < lastMvar.length; i++) {
        double move = qMvar[i] - lastMvar[i];
        moved += move == 0 ? 0 : move * move / (mostMvar[i] - leastMvar[i]);
        bent += move * (slope[i] - lastSlope[i]);
      }
      length = bent > 0 ? moved / bent : length;
      lastMvar = qMvar.clone();
      lastSlope = slope;
      for (int i = 0; i < qMvar.length; i++) {
        double next = qMvar[i] - length * (mostMvar[i] - leastMvar[i]) * slope[i];
        qMvar[i] = Math.max(leastMvar[i], Math.min(mostMvar[i], next));
      }
    }
  }
}
