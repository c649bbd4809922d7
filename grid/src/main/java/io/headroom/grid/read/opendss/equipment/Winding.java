package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.script.Value;

/** One winding of a transformer or of a transformer code. */
final class Winding {
  boolean delta;
  double kv = 12.47;
  double kva = 1000;
  double tap = 1;
  double resistancePu = 0.002;

  /** Negative for a neutral that is only where its node is. */
  double neutralR = -1;

  double neutralX;
  double lowestTap = 0.9;
  double highestTap = 1.1;
  int tapSteps = 32;

  /** Takes a property of one winding, if this is one. */
  boolean set(String property, Value value) {
    switch (property) {
      case "conn" -> delta = value.isDelta();
      case "kv" -> kv = value.positive();
      case "kva" -> kva = value.positive();
      case "tap" -> tap = value.positive();
      case "%r" -> resistancePu = value.number() / 100;
      case "rneut" -> neutralR = value.number();
      case "xneut" -> neutralX = value.number();
      case "mintap" -> lowestTap = value.number();
      case "maxtap" -> highestTap = value.number();
      case "numtaps" -> tapSteps = value.integer(0, 1_000_000);
      default -> {
        return false;
      }
    }
    return true;
  }

  double tapStep() {
    return tapSteps == 0 ? 0 : (highestTap - lowestTap) / tapSteps;
  }

  Winding copy() {
    Winding copy = new Winding();
    copy.delta = delta;
    copy.kv = kv;
    copy.kva = kva;
    copy.tap = tap;
    copy.resistancePu = resistancePu;
    copy.neutralR = neutralR;
    copy.neutralX = neutralX;
    copy.lowestTap = lowestTap;
    copy.highestTap = highestTap;
    copy.tapSteps = tapSteps;
    return copy;
  }
}
