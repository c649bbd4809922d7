package io.headroom.grid.read.opendss.model;

/** What a script sets for its whole circuit. */
public final class Conditions {
  /** The frequency at which new objects' values are given. */
  public double baseHertz;

  /** The frequency of the power flow. */
  public double hertz;

  /** The earth model of new lines. */
  public String earthModel = "deri";

  /** The earth model of the line whose constants were worked out last. */
  public String earthModelInUse = "deri";

  /** The factor on loads that are not fixed or exempt. */
  public double loadFactor = 1;

  /** The factor on generators that are not fixed. */
  public double generatorFactor = 1;

  /** The year of growth; loads have their given power in years 0 and 1. */
  public int year;

  /** The loads' growth in a year. */
  public double growthPercent = 2.5;

  /** The price against which generators are dispatched. */
  public double price = 25;

  Conditions(double hertz) {
    this.baseHertz = hertz;
    this.hertz = hertz;
  }

  /** The factor on all loads, for their growth. */
  public double growth() {
    return year == 0 ? 1 : Math.pow(1 + growthPercent / 100, year - 1);
  }
}
