package io.headroom.grid.model;

import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.TapChanger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every network model says, in the same words, about a study that is doubtful or wrong. */
public final class Notes {
  private static final int NAMES_LISTED = 20;

  /** A feeder that carries less than this share of its load is more likely misread than weak. */
  private static final double WRONG_UNITS = 0.2;

  private Notes() {}

  /** The first names, and a count of the rest. */
  public static String some(List<String> names) {
    return names.size() <= NAMES_LISTED
        ? String.join(", ", names)
        : "%s and %d more"
            .formatted(
                String.join(", ", names.subList(0, NAMES_LISTED)), names.size() - NAMES_LISTED);
  }

  /**
   * The reader's warnings, the buses with no supply, the tap changers that are not run, and a
   * missing band. The list may be added to.
   */
  public static List<String> warnings(Study study, IntPredicate supplied) {
    Feeder feeder = study.feeder();
    List<String> warnings = new ArrayList<>(feeder.warnings());
    List<String> dead = new ArrayList<>();
    for (int i = 0, count = feeder.buses().size(); i < count; i++) {
      if (!supplied.test(i) && !feeder.buses().get(i).internal()) {
        dead.add(feeder.buses().get(i).id());
      }
    }
    if (!dead.isEmpty()) {
      warnings.add(
          "%s: no source supplies %s %s; left out, with any load"
              .formatted(feeder.name(), dead.size() == 1 ? "bus" : "buses", some(dead)));
    }
    if (study.controls() == Study.Controls.OFF && !feeder.tapChangers().isEmpty()) {
      warnings.add(
          "%s: the tap controllers of %s are not run; set controls to locked or active to run them"
              .formatted(
                  feeder.name(), some(feeder.tapChangers().stream().map(TapChanger::id).toList())));
    }
    if (hasNoBand(study, supplied)) {
      warnings.add(noBand(feeder));
    }
    return warnings;
  }

  /** Refuses voltage bands that no dispatch could keep, whatever the network. */
  public static void requireUsableBands(Study study, IntPredicate supplied) {
    if (hasNoBand(study, supplied)) {
      throw new InputException(noBand(study.feeder()));
    }
    for (Bus bus : banded(study.feeder(), supplied).toList()) {
      double vmin = study.vminPu().orElse(bus.vminPu());
      double vmax = study.vmaxPu().orElse(bus.vmaxPu());
      if (vmin > vmax) {
        throw new InputException(
            "%s: bus %s: the lowest voltage, %s p.u., is above the highest, %s p.u.; set the band with vmin and vmax"
                .formatted(study.feeder().name(), bus.id(), vmin, vmax));
      }
    }
  }

  /** Refuses a site with values out of range. */
  public static void requireInRange(Site site) {
    double factor = site.powerFactor().orElse(1);
    double share = site.minShare().orElse(0);
    if (!(site.capacityMw() >= 0 && Double.isFinite(site.capacityMw()))
        || !(factor > 0 && factor <= 1)
        || !(share >= 0 && share <= 1)) {
      throw new InputException(
          "the site at bus %s needs a capacity of 0 or more, a power factor in (0, 1] and a share in [0, 1]"
              .formatted(site.bus()));
    }
  }

  /** The error for sites at buses that the feeder does not have. */
  public static InputException noSuchBuses(Feeder feeder, List<String> buses) {
    return new InputException(
        "%s has no bus %s, where PV sites are placed".formatted(feeder.name(), some(buses)));
  }

  /** The warning, if any, about sites at these buses, which have no supply. */
  public static List<String> deadSites(List<String> buses) {
    return buses.isEmpty()
        ? List.of()
        : List.of("PV at bus " + some(buses) + " has no supply, so it feeds in nothing");
  }

  /** The error for a network that has no power flow whatever its load. */
  public static InputException noSolution(Feeder feeder) {
    return new InputException(
        feeder.name()
            + ": the power flow has no solution even with no load. Check the units of impedances and"
            + " shunts, and that reactance separates each generator that holds a voltage from the next");
  }

  /** The error for a network that carries only a share of its power. */
  public static InputException collapse(Feeder feeder, String weakestBus, double share) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s: the power flow has no solution: the voltage collapses, first at bus %s, beyond %.3g%% of"
                + " this load and generation. %s",
            feeder.name(),
            weakestBus,
            100 * share,
            share < WRONG_UNITS
                ? "Check the units: ohms may have been taken for per-unit, or kW for MW"
                : "Check the loads, or lower them with load-scale"));
  }

  private static Stream<Bus> banded(Feeder feeder, IntPredicate supplied) {
    BitSet sources = new BitSet();
    feeder.sources().forEach(source -> sources.set(source.bus()));
    return IntStream.range(0, feeder.buses().size())
        .filter(bus -> supplied.test(bus) && !sources.get(bus))
        .mapToObj(feeder.buses()::get)
        .filter(bus -> !bus.internal());
  }

  private static boolean hasNoBand(Study study, IntPredicate supplied) {
    return banded(study.feeder(), supplied)
            .allMatch(
                bus -> study.vminPu().orElse(bus.vminPu()) == study.vmaxPu().orElse(bus.vmaxPu()))
        && banded(study.feeder(), supplied).findAny().isPresent();
  }

  private static String noBand(Feeder feeder) {
    return feeder.name()
        + ": Vmin equals Vmax at every bus, which leaves no voltage band;"
        + " give one with vmin and vmax, such as 0.9 and 1.1";
  }
}
