package io.headroom.grid;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A feeder, its PV sites and the limits to keep. Immutable: each {@code with} gives a copy. */
public final class Study {
  private final Feeder feeder;
  private List<Site> sites;
  private double loadScale = 1;
  private OptionalDouble vminPu = OptionalDouble.empty();
  private OptionalDouble vmaxPu = OptionalDouble.empty();
  private double defaultRatingMva = Double.POSITIVE_INFINITY;
  private double defaultPowerLimitMw = Double.POSITIVE_INFINITY;
  private Map<String, Double> powerLimitsMw = Map.of();
  private double powerFactor = 1;
  private double lossWeight = 1;
  private double minShare;
  private boolean fair;

  private Study(Feeder feeder, List<Site> sites) {
    this.feeder = feeder;
    this.sites = List.copyOf(sites);
  }

  /** A study of these sites, with the feeder's own loads and limits. */
  public static Study of(Feeder feeder, List<Site> sites) {
    return new Study(feeder, sites);
  }

  /** The same study with other sites. */
  public Study withSites(List<Site> others) {
    return copy(s -> s.sites = List.copyOf(others));
  }

  /** Multiplies every bus's active and reactive load, negative ones too. */
  public Study withLoadScale(double factor) {
    require(factor >= 0 && Double.isFinite(factor), "load-scale", factor, "0 or more");
    return copy(s -> s.loadScale = factor);
  }

  /** Sets the lowest voltage of every bus but the sources. */
  public Study withVmin(double pu) {
    require(pu >= 0 && pu < 2, "vmin", pu, "in p.u., from 0 to below 2");
    return copy(s -> s.vminPu = OptionalDouble.of(pu));
  }

  /** Sets the highest voltage of every bus but the sources. */
  public Study withVmax(double pu) {
    require(pu > 0 && pu <= 2, "vmax", pu, "in p.u., above 0 and at most 2");
    return copy(s -> s.vmaxPu = OptionalDouble.of(pu));
  }

  /** Rates the branches that have no rating: the terminal current, as MVA at 1 p.u. */
  public Study withDefaultRating(double mva) {
    require(mva > 0, "default-rating", mva, "above 0 MVA");
    return copy(s -> s.defaultRatingMva = mva);
  }

  /**
   * Limits the active power, in either direction, of every branch without a limit of its own. It is
   * measured at the end of the series impedance that is farther from the source.
   */
  public Study withPowerLimit(double mw) {
    require(mw > 0, "power-limit", mw, "above 0 MW");
    return copy(s -> s.defaultPowerLimitMw = mw);
  }

  /** Limits the active power of single branches, by identifier or as {@code FROM-TO}. */
  public Study withPowerLimits(Map<String, Double> mwByBranch) {
    mwByBranch.forEach((id, mw) -> require(mw > 0, "power-limit of " + id, mw, "above 0 MW"));
    return copy(s -> s.powerLimitsMw = Map.copyOf(mwByBranch));
  }

  /** Lets inverters choose q with |q| at most p tan(acos factor). */
  public Study withPowerFactor(double factor) {
    require(factor > 0 && factor <= 1, "power-factor", factor, "above 0 and at most 1");
    return copy(s -> s.powerFactor = factor);
  }

  /** Makes the objective PV less this weight times the branch losses. */
  public Study withLossWeight(double weight) {
    require(weight >= 0 && Double.isFinite(weight), "loss-weight", weight, "0 or more");
    return copy(s -> s.lossWeight = weight);
  }

  /** Gives every site at least this share of its capacity. */
  public Study withMinShare(double share) {
    require(share >= 0 && share <= 1, "min-share", share, "from 0 to 1");
    return copy(s -> s.minShare = share);
  }

  /** Asks first for the highest share that all sites can have, then for the best above it. */
  public Study withFair(boolean on) {
    return copy(s -> s.fair = on);
  }

  /** The feeder. */
  public Feeder feeder() {
    return feeder;
  }

  /** The PV sites. */
  public List<Site> sites() {
    return sites;
  }

  /** The factor on every load. */
  public double loadScale() {
    return loadScale;
  }

  /** The lowest voltage, or empty for each bus's own. */
  public OptionalDouble vminPu() {
    return vminPu;
  }

  /** The highest voltage, or empty for each bus's own. */
  public OptionalDouble vmaxPu() {
    return vmaxPu;
  }

  /** The rating of branches that have none; infinity by default. */
  public double defaultRatingMva() {
    return defaultRatingMva;
  }

  /** The active power limit of branches without their own; infinity by default. */
  public double powerLimitMw() {
    return defaultPowerLimitMw;
  }

  /** The active power limits of single branches. */
  public Map<String, Double> powerLimitsMw() {
    return powerLimitsMw;
  }

  /** The lowest power factor of sites without their own. */
  public double powerFactor() {
    return powerFactor;
  }

  /** The weight of losses in the objective. */
  public double lossWeight() {
    return lossWeight;
  }

  /** The guaranteed share of sites without their own. */
  public double minShare() {
    return minShare;
  }

  /** Whether the highest common share comes first. */
  public boolean fair() {
    return fair;
  }

  private Study copy(Consumer<Study> change) {
    Study copy = new Study(feeder, sites);
    copy.loadScale = loadScale;
    copy.vminPu = vminPu;
    copy.vmaxPu = vmaxPu;
    copy.defaultRatingMva = defaultRatingMva;
    copy.defaultPowerLimitMw = defaultPowerLimitMw;
    copy.powerLimitsMw = powerLimitsMw;
    copy.powerFactor = powerFactor;
    copy.lossWeight = lossWeight;
    copy.minShare = minShare;
    copy.fair = fair;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String option, double value, String range) {
    if (!holds) {
      throw new InputException(option + " is " + value + ", but must be " + range);
    }
  }
}
