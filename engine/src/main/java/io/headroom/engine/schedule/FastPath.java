package io.headroom.engine.schedule;

import io.headroom.grid.model.Digest;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.OperatingPoint.LossSlopes;
import java.util.Optional;

/** What a schedule asks of one kind of network, to settle steps without a solve. */
public interface FastPath {
  /** One step's search for the reactive set points that have the least losses. */
  interface Descent {
    /** Takes the power flow of the latest set points; empty where the search gives up. */
    Optional<LossSlopes> slopesAt(OperatingPoint point);

    /** Moves those set points to lower losses, within their ranges. */
    void lower(double[] qMvar, double[] leastMvar, double[] mostMvar);
  }

  Descent descent();

  /** Adds where a site is connected. */
  void digestPlace(int site, Digest out);
}
