package io.headroom.grid.model;

import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import java.util.List;
import java.util.Optional;

/**
 * A study's network with its limits, at one {@link Operation}. Immutable, and any number of threads
 * may use it. Set points are in MW and Mvar, one for each of the study's sites.
 */
public interface NetworkModel {
  /** The study, with this model's sites. */
  Study study();

  /** The loads, the existing generation and the controls' positions. */
  Operation operation();

  /** The same network, sites and limits at another operation. */
  NetworkModel at(Operation operation);

  /** The same network, operation and limits with other sites. */
  NetworkModel withSites(List<Site> sites);

  /**
   * The same model with each limit that a power flow of this network breaks moved beyond where that
   * flow has it. Its reports list those limits as held.
   *
   * @param marginPu how far beyond, for a voltage
   * @param marginShare how far beyond, as a share of a current or a power
   */
  NetworkModel easedTo(OperatingPoint point, double marginPu, double marginShare);

  /**
   * The power flow of these set points, with the controls where the operation has them. It starts
   * from nothing that a solver found, and so reaches no point beyond voltage collapse.
   *
   * @return empty where there is no solution
   */
  Optional<OperatingPoint> flow(double[] pMw, double[] qMvar);

  /** The same, which may save time by starting from a power flow of this network nearby. */
  default Optional<OperatingPoint> flowNear(OperatingPoint near, double[] pMw, double[] qMvar) {
    return flow(pMw, qMvar);
  }

  /** The power flow with no new power. */
  default Optional<OperatingPoint> idleFlow() {
    double[] none = new double[study().sites().size()];
    return flow(none, none);
  }

  /** The error for set points that have no power flow, with the likely causes. */
  InputException collapse(double[] pMw, double[] qMvar);

  /** What can move the operation's positions. */
  List<Control> controls();

  /** Whether a source reaches this site's bus. */
  boolean supplies(int site);

  /** Refuses voltage bands that no dispatch could keep, whatever the network. */
  void requireUsableBands();

  /** What is doubtful about the feeder and the sites. */
  List<String> warnings();

  /** Adds all that decides the power flows and the limits, the sites aside. */
  void digest(Digest out);
}
