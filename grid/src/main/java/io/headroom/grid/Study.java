package io.headroom.grid;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A feeder, its PV sites and the limits to keep. Immutable: each {@code with} gives a copy. */
public final class Study implements Cloneable {
  /** What regulators, tap changers and switched capacitors do. */
  public enum Controls {
    /** They stay as the input leaves them. */
    OFF,
    /** They settle at the study's load with no new power, and are then held. */
    LOCKED,
    /** They answer the new power too. */
    ACTIVE
  }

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
  private Controls controls;
  private boolean holdsExistingViolations;

  private Study(Feeder feeder, List<Site> sites) {
    this.feeder = feeder;
    this.sites = List.copyOf(sites);
    controls = feeder.circuit().isPresent() ? Controls.LOCKED : Controls.OFF;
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

  /** Sets what the controls do. They are locked in an OpenDSS circuit, and else off, by default. */
  public Study withControls(Controls how) {
    return copy(s -> s.controls = how);
  }

  /**
   * Moves each limit that is broken with no new power to 0.001 p.u., or 0.1%, beyond where it is.
   */
  public Study withExistingViolationsHeld(boolean on) {
    return copy(s -> s.holdsExistingViolations = on);
  }

  /**
   * Sets an option by the name and in the words of a settings file, such as {@code with("vmax",
   * "1.05")}.
   */
  public Study with(String option, String value) {
    return switch (option) {
      case "load-scale" -> withLoadScale(number(option, value));
      case "vmin" -> withVmin(number(option, value));
      case "vmax" -> withVmax(number(option, value));
      case "default-rating" -> withDefaultRating(number(option, value));
      case "power-limit" -> withPowerLimit(number(option, value));
      case "power-factor" -> withPowerFactor(number(option, value));
      case "loss-weight" -> withLossWeight(number(option, value));
      case "min-share" -> withMinShare(number(option, value));
      case "fair" -> withFair(choice(option, value, "off", "on") == 1);
      case "controls" ->
          withControls(Controls.values()[choice(option, value, "off", "locked", "active")]);
      case "existing-violations" ->
          withExistingViolationsHeld(choice(option, value, "off", "hold") == 1);
      default -> throw new InputException(option + " is not an option of a study");
    };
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

  /** What the controls do. */
  public Controls controls() {
    return controls;
  }

  /** Whether limits that are broken with no new power are moved beyond where they are. */
  public boolean holdsExistingViolations() {
    return holdsExistingViolations;
  }

  private Study copy(Consumer<Study> change) {
    try {
      Study copy = (Study) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static double number(String option, String value) {
    try {
      return Double.parseDouble(value);
    } catch (NumberFormatException e) {
      throw new InputException(option + " is " + value + ", but must be a number", e);
    }
  }

  private static int choice(String option, String value, String... words) {
    int found = List.of(words).indexOf(value.toLowerCase(Locale.ROOT));
    require(found >= 0, option, value, "one of " + String.join(", ", words));
    return found;
  }

  private static void require(boolean holds, String option, Object value, String range) {
    if (!holds) {
      throw new InputException(option + " is " + value + ", but must be " + range);
    }
  }
}
