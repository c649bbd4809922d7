package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a transformer and a transformer code share. Per-unit values are on winding 1's kVA. */
final class Nameplate {
  private static final int MOST_WINDINGS = 8;
  private static final double NORMAL_OVERLOAD = 1.1;
  private static final double[] DEFAULT_REACTANCES_PU = {0.07, 0.35, 0.30};

  List<Winding> windings = fresh(2);
  int active;
  double normalKva = NORMAL_OVERLOAD * 1000;
  double noLoadLossPu;
  double magnetisingPu;
  double antiFloatPu = 1e-6;

  /** Between each two windings, in the order 1-2, 1-3, ..., 2-3, .... */
  double[] reactancesPu;

  /** XHL, XHT and XLT. A statement that gives one puts all three in force. */
  private double[] namedPu = DEFAULT_REACTANCES_PU.clone();

  private boolean namedChanged;

  Nameplate(double reactancePu) {
    reactancesPu = new double[] {reactancePu};
    namedPu[0] = reactancePu == 0 ? namedPu[0] : reactancePu;
  }

  /** Takes one of the shared properties, if this is one. */
  boolean set(String property, Value value) {
    switch (property) {
      case "windings" -> setWindings(value.integer(2, MOST_WINDINGS));
      case "wdg" -> active = value.integer(1, windings.size()) - 1;
      case "kva" -> setKva(value.positive());
      case "conns", "kvs", "kvas", "taps", "%rs" -> setEach(property, value.list());
      case "xhl", "x12", "xhx" -> setNamed(0, value);
      case "xht", "x13" -> setNamed(1, value);
      case "xlt", "x23", "xxt" -> setNamed(2, value);
      case "xscarray" ->
          reactancesPu =
              Arrays.stream(value.numbers(reactancesPu.length)).map(x -> x / 100).toArray();
      case "%loadloss" -> {
        windings.get(0).resistancePu = value.number() / 200;
        windings.get(1).resistancePu = value.number() / 200;
      }
      case "%noloadloss" -> noLoadLossPu = value.number() / 100;
      case "%imag" -> magnetisingPu = value.number() / 100;
      case "ppm_antifloat" -> antiFloatPu = value.number() * 1e-6;
      case "normhkva" -> normalKva = value.number();
      default -> {
        return windings.get(active).set(property, value);
      }
    }
    return true;
  }

  private void setWindings(int count) {
    windings = fresh(count);
    active = Math.min(active, count - 1);
    int known = reactancesPu.length;
    reactancesPu = Arrays.copyOf(reactancesPu, count * (count - 1) / 2);
    for (int i = known; i < reactancesPu.length; i++) {
      reactancesPu[i] = DEFAULT_REACTANCES_PU[2];
    }
  }

  private void setKva(double kva) {
    windings.get(active).kva = kva;
    if (active == 0 || windings.size() == 2) {
      windings.forEach(winding -> winding.kva = kva);
    }
    normalKva = active == 0 ? NORMAL_OVERLOAD * kva : normalKva;
  }

  private void setEach(String plural, List<Value> values) {
    for (int i = 0; i < Math.min(values.size(), windings.size()); i++) {
      windings.get(i).set(plural.substring(0, plural.length() - 1), values.get(i));
    }
    active = windings.size() - 1;
    normalKva = plural.equals("kvas") ? NORMAL_OVERLOAD * windings.get(0).kva : normalKva;
  }

  private void setNamed(int pair, Value percent) {
    namedPu[pair] = percent.number() / 100;
    namedChanged = true;
  }

  /**
   * A transformer, though not a code, takes a reactance of 0 for the default's percentage as p.u.
   * Tells whether that befell one that is in use.
   */
  boolean replaceZeros() {
    boolean inUse = false;
    for (int pair = 0; pair < namedPu.length; pair++) {
      if (namedPu[pair] == 0 && namedChanged) {
        namedPu[pair] = 100 * DEFAULT_REACTANCES_PU[pair];
        inUse |= pair < reactancesPu.length;
      }
    }
    return inUse;
  }

  void finishEdit() {
    if (namedChanged && windings.size() <= namedPu.length) {
      reactancesPu = Arrays.copyOf(namedPu, reactancesPu.length);
    }
    namedChanged = false;
  }

  /** Takes another's values; {@code like} leaves out the magnetising current and the ppm. */
  void copy(Nameplate other, boolean whole) {
    windings = other.windings.stream().map(Winding::copy).toList();
    active = Math.min(active, windings.size() - 1);
    namedPu = other.namedPu.clone();
    reactancesPu = other.reactancesPu.clone();
    normalKva = other.normalKva;
    noLoadLossPu = other.noLoadLossPu;
    magnetisingPu = whole ? other.magnetisingPu : magnetisingPu;
    antiFloatPu = whole ? other.antiFloatPu : antiFloatPu;
  }

  /** The short-circuit reactance between two windings, the first being the lower. */
  double reactancePu(int first, int second) {
    return reactancesPu[first * (2 * windings.size() - first - 1) / 2 + second - first - 1];
  }

  private static List<Winding> fresh(int count) {
    List<Winding> windings = new ArrayList<>();
    while (windings.size() < count) {
      windings.add(new Winding());
    }
    return windings;
  }
}
