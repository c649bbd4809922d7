package io.headroom.grid.read.pandapower;

import io.headroom.grid.Branch;
import io.headroom.grid.TapChanger;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** pandapower's tap controllers, as tap changers. Any other controller gets a warning. */
final class Controllers {
  private static final int MOST_TAPS = 1_000;

  /** What a controller asks of one transformer. A continuous one has a band of no width. */
  private record Wish(
      String label, String side, double vminPu, double vmaxPu, double tolerancePu) {}

  private final Warnings warnings;

  /** By transformer, until that has been read and can follow it. */
  private final Map<String, Wish> waiting = new LinkedHashMap<>();

  private final List<TapChanger> changers = new ArrayList<>();

  Controllers(Warnings warnings) {
    this.warnings = warnings;
  }

  void add(Element controller) {
    if (!controller.flag("in_service")) {
      return;
    }
    Stored stored = controller.stored();
    List<Double> indices = stored.numbers("element_index", "tid");
    if (indices.isEmpty()) {
      warnings.add(controller.label(), "not run; taps and set points stay as they are stored");
    }
    boolean discrete = stored.kind().equals("DiscreteTapControl");
    boolean three = stored.texts("element", "trafotable").contains("trafo3w");
    for (int i = 0; i < indices.size(); i++) {
      Wish wish =
          new Wish(
              controller.label(),
              String.join("", stored.texts("side")),
              nth(stored.numbers(discrete ? "vm_lower_pu" : "vm_set_pu"), i),
              nth(stored.numbers(discrete ? "vm_upper_pu" : "vm_set_pu"), i),
              nth(stored.numbers("tol"), i));
      String id = (three ? "trafo3w:" : "trafo:") + indices.get(i).longValue();
      if (waiting.putIfAbsent(id, wish) != null) {
        warnings.add(controller.label(), "not run, since another one has its transformer");
      }
    }
  }

  /** Gives a connected transformer its controller, if it has one that can move it. */
  void attach(Element trafo, Tap tap, DoubleFunction<Branch> atTap, Branch placed, Buses buses) {
    Wish wish = waiting.get(trafo.id());
    if (wish == null || !(wish.vminPu <= wish.vmaxPu) || !trafo.hasColumn(wish.side + "_bus")) {
      return;
    }
    int bus = buses.at(trafo, wish.side + "_bus");
    double lowest = trafo.number("tap_min", Double.NaN);
    double highest = trafo.number("tap_max", Double.NaN);
    boolean whole = Element.isIndex(lowest) && Element.isIndex(tap.position);
    boolean within = lowest <= tap.position && tap.position <= highest;
    if (bus == Buses.OFF || !whole || !within || Math.max(-lowest, highest) > MOST_TAPS) {
      return;
    }
    List<Branch> byTap = new ArrayList<>();
    for (int at = (int) lowest; at <= highest; at++) {
      if (!tap.regulatesAt(at)) {
        return;
      }
      byTap.add(Branches.moved(atTap.apply(at), placed.from().bus(), placed.to().bus()));
    }
    waiting.remove(trafo.id());
    double margin = 0;
    if (wish.vminPu == wish.vmaxPu) {
      margin = widestStep(byTap) * wish.vmaxPu / 2 + (wish.tolerancePu > 0 ? wish.tolerancePu : 0);
      warnings.add(wish.label, "moves by whole taps, to within half a step of its set point");
    }
    if (trafo.hasColumn("mv_bus") && tap.changesImpedance()) {
      warnings.add(
          wish.label, "as it moves, only the tapped winding's impedance follows the table");
    }
    boolean raises = tap.addsTurns() == (tap.side.equals("hv") == wish.side.equals("hv"));
    changers.add(
        new TapChanger(
            trafo.id(),
            bus,
            wish.vminPu - margin,
            wish.vmaxPu + margin,
            (int) lowest,
            (int) tap.position,
            raises,
            byTap));
  }

  /** The tap changers, once all transformers have been read. */
  List<TapChanger> finish() {
    for (Wish wish : waiting.values()) {
      warnings.add(
          wish.label,
          "not run: it needs a band, and a connected transformer whose tap changes the ratio and is at a whole step from tap_min to tap_max");
    }
    return changers;
  }

  private static double widestStep(List<Branch> byTap) {
    return IntStream.range(1, byTap.size())
        .mapToDouble(i -> Math.abs(Math.log(byTap.get(i).tap() / byTap.get(i - 1).tap())))
        .max()
        .orElse(0);
  }

  /** One value holds for all of a controller's transformers. */
  private static double nth(List<Double> values, int i) {
    return values.isEmpty() ? Double.NaN : values.get(Math.min(i, values.size() - 1));
  }
}
